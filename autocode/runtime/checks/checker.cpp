#include "autocode/runtime/checks/checker.hpp"

#include "autocode/runtime/checks/store_watch.hpp"
#include "autocode/runtime/input_output.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/syntax/parser.hpp"
#include "emu/support/ranges.hpp"

#include <bitset>
#include <fmt/format.h>
#include <utility>

namespace mercury::autocode {
namespace {

// The bits of a flag, besides those of Proofs: a variable there may be spoilt; a chapter arrives.
constexpr std::uint8_t place_bit = 4;
constexpr std::uint8_t arrival_bit = 8;

constexpr auto arrival = static_cast<std::size_t>(as_medium(resident::entering).value);

Position whole_line(Position position) {
    return {position.file, position.line, 0};
}

/// Flags each use of a variable whose group has a spoilt place. Returns whether there is any.
bool flag_spoilt_groups(const Chapter& chapter, const SharedPlaces& places, SharedState& state,
                        const Core& core, Probe::Flags& flags) {
    std::bitset<256> letters;
    for (const Group& group : chapter.groups) {
        letters[static_cast<unsigned char>(group.letter)] =
            places.any_spoilt(state, group, group.first, core);
    }
    for (const Guard& guard : chapter.guards) {
        flags[static_cast<std::size_t>(guard.at.value)] &= static_cast<std::uint8_t>(~place_bit);
    }
    for (const Guard& guard : chapter.guards) {
        if (guard.group && letters[static_cast<unsigned char>(guard.group->letter)]) {
            flags[static_cast<std::size_t>(guard.at.value)] |= place_bit;
        }
    }
    return letters.any();
}

} // namespace

Checker::Checker(const Program& program, std::span<const Source> sources, RunRules rules,
                 CheckRecord& record)
    : program_(program), sources_(sources), rules_(rules), record_(record),
      runtime_(program, rules, this) {
    flags_only = true;
    between_chapters_[arrival] = arrival_bit;
    flags = &between_chapters_;
    if (rules_.checking == Checking::off) {
        return;
    }
    shared_.reserve(program.loads.size());
    for (const Load& load : program.loads) {
        const SharedPlaces& shared = shared_.emplace_back(load);
        for (const Chapter& chapter : load.chapters) {
            chapters_.emplace(&chapter, ChapterChecks{&chapter, &shared, GuardTable(chapter),
                                                      Proofs(chapter), between_chapters_});
            for (const Guard& guard : chapter.guards) {
                if (guard.told) {
                    told_.insert(whole_line(guard.position));
                }
            }
        }
    }
    resume();
}

void Checker::resume() {
    present_ = nullptr;
    prove();
}

void Checker::prove() {
    idle_ = true;
    for (auto& entry : chapters_) {
        ChapterChecks& checks = entry.second;
        const bool unproved = checks.proofs.prove_chapter(
            checks.flags, [this](const Guard& guard) { return wants(guard.position); },
            record_.edited);
        idle_ = idle_ && !unproved && !checks.shared->any();
    }
}

void Checker::enter_chapter(const Core& core) {
    const auto found = chapters_.find(current_chapter(program_, core));
    present_ = found != chapters_.end() ? &found->second : nullptr;
    flags = present_ != nullptr ? &present_->flags : &between_chapters_;
    if (present_ == nullptr || !present_->shared->any()) {
        return;
    }
    if (present_->shared->enter(record_.store.shared, *present_->chapter, core) ||
        present_->watches_places) {
        present_->watches_places = flag_spoilt_groups(*present_->chapter, *present_->shared,
                                                      record_.store.shared, core, present_->flags);
    }
}

bool Checker::stops_before(const Machine& machine) {
    const MediumAddress control = machine.registers.control;
    const std::uint8_t flag = (*flags)[static_cast<std::size_t>(control.value)];
    if (flag == Proofs::guard_bit) [[likely]] {
        return present_->guards.may_break(machine) && broken_guard(machine);
    }
    return flag != 0 && look(machine, flag);
}

/// This may be asked twice about one order, so what it changes must bear being done again.
bool Checker::look(const Machine& machine, std::uint8_t flag) {
    if (flag == arrival_bit) {
        enter_chapter(machine.core);
        if (std::exchange(record_.edited, false)) {
            prove();
        }
        return false;
    }
    if ((flag & Proofs::cycle_bit) != 0) {
        present_->proofs.prove_cycle(present_->flags, machine);
    }
    bool doubtful = (flag & Proofs::guard_bit) != 0 && present_->guards.may_break(machine);
    if ((flag & place_bit) != 0) {
        SharedState& shared = record_.store.shared;
        present_->guards.each_variable(machine, [&](const Guard& guard, LongAddress address) {
            if (!SharedPlaces::was_spoilt(shared, address)) {
                return;
            }
            if (guard.use == Guard::Use::write) {
                present_->shared->renew(shared, address);
            } else if (guard.use == Guard::Use::read &&
                       SharedPlaces::is_spoilt(shared, address, machine.core)) {
                doubtful = doubtful || wants(guard.position);
            }
            if (!present_->shared->any_spoilt(shared, *guard.group, address, machine.core)) {
                present_->watches_places = flag_spoilt_groups(
                    *present_->chapter, *present_->shared, shared, machine.core, present_->flags);
            }
        });
    }
    return doubtful && broken_guard(machine);
}

std::optional<Diagnostic> Checker::broken_guard(const Machine& machine) const {
    std::optional<Diagnostic> broken = present_->guards.first_broken(
        machine, [this](const Guard& guard) { return wants(guard.position); });
    present_->guards.each_variable(machine, [&](const Guard& guard, LongAddress address) {
        if (!broken && guard.use == Guard::Use::read && wants(guard.position) &&
            SharedPlaces::is_spoilt(record_.store.shared, address, machine.core)) {
            const Notice notice = shared_place(address, guard.position);
            broken = {Severity::error, guard.position, notice.message, notice.remedy};
        }
    });
    return broken;
}

std::optional<Diagnostic> Checker::before_run(Machine& machine) {
    if (idle_) {
        return std::nullopt;
    }
    if (present_ == nullptr) {
        enter_chapter(machine.core);
    }
    while (stops_before(machine)) {
        Diagnostic broken = *broken_guard(machine);
        if (rules_.checking == Checking::fault) {
            return broken;
        }
        warn(machine, {broken.message, broken.remedy, std::nullopt, broken.position});
    }
    return std::nullopt;
}

void Checker::after_run(Machine& machine, const Stop& stop) {
    if ((stop.reason == Stop::Reason::tape_out ||
         (stop.reason == Stop::Reason::halt && is_at_end(machine))) &&
        !is_typed()) {
        for (Notice& notice : unclosed_windows(record_.store, machine)) {
            warn(machine, std::move(notice));
        }
        if (std::optional<Notice> unread = unread_data(program_, rules_, machine.reader)) {
            unread->position = locate(program_, machine, machine.registers.control);
            warn(machine, std::move(*unread));
        }
    }
}

void Checker::check_end(const NativeCall& call) {
    if (is_typed()) {
        return;
    }
    for (Notice& notice : unclosed_windows(record_.store, call.machine)) {
        if (rules_.checking == Checking::fault) {
            throw Fault(fmt::format("the window opened on {} has not been closed, so its last "
                                    "words have not reached the store",
                                    line_name(notice.position, call.position())),
                        notice.remedy);
        }
        warn(call.machine, std::move(notice));
    }
}

bool Checker::wants(Position line) const {
    return rules_.checking == Checking::fault ||
           (rules_.checking == Checking::warn && !record_.warned.contains(whole_line(line)) &&
            !told_.contains(whole_line(line)));
}

void Checker::warn(Machine& machine, Notice notice) {
    if (wants(notice.position) && record_.warned.insert(whole_line(notice.position)).second) {
        machine.outbox.notices.push_back(std::move(notice));
        prove();
    }
}

/// At the prompt each entry is a program of its own, and its lines are numbered afresh.
bool Checker::is_typed() const {
    return !sources_.empty() && sources_.front().name == prompt_source_name;
}

std::string Checker::line_name(Position named, Position from) const {
    if (named.line == 0 || is_typed()) {
        return "an earlier line";
    }
    return named.file == from.file
               ? fmt::format("line {}", named.line)
               : fmt::format("line {} of {}", named.line,
                             sources_[static_cast<std::size_t>(named.file)].name);
}

Notice Checker::shared_place(LongAddress address, Position position) const {
    const Chapter& own = *present_->chapter;
    const auto [chapter, lines] = present_->shared->culprit(record_.store.shared, address);
    const Chapter& other = chapter != nullptr ? *chapter : own;
    std::string where;
    for (std::size_t which = 0; which < lines.size() && lines.size() <= 3 && !is_typed(); ++which) {
        where += (which == 0 ? " on " : " or ") + line_name(lines[which], position);
    }
    return {
        fmt::format("{} shares its place with {} of {}, which has overwritten it{}",
                    name_of(address, own.groups), name_of(address, other.groups), other.name(),
                    where),
        fmt::format("Each chapter's groups start at the same place. Begin one of the two with "
                    "variables {} or variables {}, before its own reservations; or put preserve "
                    "before a down and restore after it.",
                    own.number, other.number)};
}

void Checker::check_variables(const NativeCall& call, Direction direction, LongAddress named,
                              int count, int offset) {
    const Chapter* chapter = current_chapter(program_, call.core);
    if (chapter == nullptr) {
        return;
    }
    for (const Group& group : chapter->groups) {
        const int suffix = named - group.first;
        const int first = suffix + offset;
        if (suffix >= 0 && suffix < group.count && (first < 0 || first + count > group.count) &&
            call.checking()) {
            const Diagnostic stray =
                stray_run(group, first < 0 ? first : first + count - 1, chapter->groups);
            call.fail_check({stray.message, stray.remedy});
        }
    }
    if (present_ == nullptr || !present_->watches_places) {
        return;
    }
    for (LongAddress at = named + offset; at < named + offset + count; at = at + 1) {
        if (direction == Direction::write) {
            present_->shared->renew(record_.store.shared, at);
        } else if (SharedPlaces::is_spoilt(record_.store.shared, at, call.core)) {
            return call.checking() ? call.fail_check(shared_place(at, call.position())) : void();
        }
    }
}

} // namespace mercury::autocode
