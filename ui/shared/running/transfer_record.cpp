#include "ui/shared/running/transfer_record.hpp"

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/routines.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

namespace mercury::running {
namespace {

using autocode::Routine;

constexpr int first_function = static_cast<int>(Routine::sqrt);
constexpr int miss_steps = 16;
/// As many sectors as the main variables could hold.
constexpr std::uint64_t sectors_in_reach = autocode::main_variable_count / longs_in_page;

// The orders of roms/resident.asm, and of its call, that go with the transfers of a chapter.
constexpr Duration across_time = time_of(10, 30, 10, 59, 10, 67, 68, 32, 18, 40, 41, 33, 21, 59);
constexpr Duration down_time =
    autocode::subprogram_time + time_of(0, 17, 9, 21, 20, 21, 30, 21, 12, 1, 59, 20, 59);
/// The most that Ferranti's routine and its call take outside its first and last transfers.
constexpr Duration cue_time = time_of(30, 59, 67, 59, 59);

/// The number of the φ that made a transfer, or 0 for an order.
int routine_of(const Transfer& transfer) {
    return transfer.in_routine ? transfer.routine % autocode::unrounded_flag : 0;
}

/// φ1 to φ7, which move words as the program asks.
bool is_storage_call(int routine) {
    return routine >= 1 && routine <= 7;
}

bool copies_words(int routine) {
    return routine == 6 || routine == 7;
}

bool is_function(int routine) {
    return routine >= first_function && routine <= static_cast<int>(Routine::arctan);
}

/// Of a set of functions, in registers.
int quickie_size(unsigned functions) {
    int size = 0;
    for (const autocode::Signature& function : autocode::signatures()) {
        const int number = static_cast<int>(function.routine);
        if (is_function(number) && (functions >> (number - first_function) & 1) != 0) {
            size += function.quickie_size;
        }
    }
    return size;
}

/// The set of functions that a chapter reads from the drum.
unsigned functions_on_drum(const autocode::Chapter& chapter) {
    unsigned functions = 0;
    for (MediumAddress at = autocode::chapter_start; chapter.cell(at) != nullptr; at = at + 1) {
        const Order order = order_at(chapter.image, at);
        if (chapter.cell(at)->role == autocode::Cell::Role::order && order.bits == trap_bits &&
            is_function(order.n)) {
            functions |= 1U << (order.n - first_function);
        }
    }
    return functions;
}

} // namespace

void TransferRecord::model_cards(const Machine& at_start) {
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (kind.replays != nullptr && at_start.card(kind.channel) != nullptr) {
            for (cards::CardReplay& replay : kind.replays(at_start)) {
                card_trials_.push_back({kind.name, std::move(replay)});
            }
        }
    }
}

// This runs for nearly every transfer. All that it calls is inlined, but for what is seldom needed.
[[gnu::flatten]] void TransferRecord::add(const Machine& machine, const Transfer& transfer,
                                          const Position& position, std::uint32_t number,
                                          const TimeAccount& account) {
    const bool new_call = machine.orders != orders_;
    ++count_;
    Line& line = line_for(position, number);
    const int routine = routine_of(transfer);
    line.calls += new_call ? 1 : 0;
    calls_since_turn_ =
        (position.line == position_.line ? calls_since_turn_ : 0) + (new_call ? 1 : 0);
    Duration afterwards{};
    if (changes_chapter(transfer)) {
        drop_chapter(machine, transfer, position);
    } else if (program_ == nullptr || transfer.at >= autocode::chapter_start) {
        const bool function = is_function(routine);
        if (!(function && drop_function(machine, transfer, line)) &&
            transfer.latency.just_missed() && calls_since_turn_ != 0 &&
            machine.clock.tape_wait == tape_wait_) {
            note_miss(transfer, line);
        }
        note_words(transfer, line, account, new_call);
        afterwards = function       ? autocode::function_time
                     : routine == 6 ? transfer.words * autocode::word_copy_time
                                    : 0us;
    }
    follow(machine, transfer);
    if (!card_trials_.empty()) {
        const bool on_card = transfer.device != machine.drum.name();
        if (on_card) {
            line.card = transfer.device;
            disk_busy_until_ = transfer.latency.revolution != 0us
                                   ? transfer.end + 4 * transfer.latency.revolution
                                   : disk_busy_until_;
            line.card_wait += transfer.end - transfer.start;
        }
        follow_cards(machine, transfer.start, transfer.latency, on_card);
    }

    orders_ = machine.orders;
    position_ = position;
    end_ = transfer.end;
    routine_end_ = transfer.end + afterwards;
    tape_wait_ = machine.clock.tape_wait;
    calls_since_turn_ = transfer.latency.revolution != 0us ? 0 : calls_since_turn_;
}

void TransferRecord::add(const Machine& machine, Peripheral peripheral, Duration asked) {
    const Duration now = machine.clock.now;
    if (peripheral == Peripheral::card) {
        return follow_cards(machine, asked, {}, true);
    }
    Duration& ready = tape_ready_[static_cast<std::size_t>(peripheral)];
    ready = now > asked ? now : ready; // They differ only for a row begun before this record was.
    for (const int trial : std::span(followed_).first(followed_count_)) {
        trials_[static_cast<std::size_t>(trial)].clock.keep_row(peripheral, asked, ready, now);
    }
    for (CardTrial& trial : card_trials_) {
        trial.clock.keep_row(peripheral, asked, ready, now);
    }
    ready = now + (peripheral == Peripheral::punch ? TapePunch::row_time : TapeReader::row_time);
}

std::size_t TransferRecord::memory_used() const {
    std::size_t bytes = line_of_account_.size() * sizeof(int) + trials_.size() * sizeof(Trial) +
                        lines_.size() * (sizeof(Line) + miss_steps * sizeof(Misses));
    for (const Reads& each : reads_) {
        bytes += each.fetched.size() * sizeof(std::uint64_t);
    }
    return bytes;
}

TransferRecord::Line& TransferRecord::line_for(const Position& position, std::uint32_t number) {
    if (number >= line_of_account_.size() || line_of_account_[number] == none) [[unlikely]] {
        add_line(position, number);
    }
    return lines_[static_cast<std::size_t>(line_of_account_[number])];
}

[[gnu::noinline]] void TransferRecord::add_line(const Position& position, std::uint32_t number) {
    line_of_account_.resize(std::max<std::size_t>(line_of_account_.size(), number + 1), none);
    line_of_account_[number] = static_cast<int>(lines_.size());
    lines_.push_back({position});
}

[[gnu::noinline]] int TransferRecord::add_trial(const Trial& trial) {
    trials_.push_back(trial);
    followed_.resize(trials_.size());
    return static_cast<int>(trials_.size()) - 1;
}

int TransferRecord::trial_for(FindingKind kind, std::array<const autocode::Chapter*, 2> chapters,
                              unsigned functions) {
    const auto found = ranges::find_if(trials_, [&](const Trial& trial) {
        return trial.kind == kind && trial.functions == functions &&
               std::minmax(trial.chapters[0], trial.chapters[1], std::less{}) ==
                   std::minmax(chapters[0], chapters[1], std::less{});
    });
    return found != trials_.end() ? static_cast<int>(found - trials_.begin())
                                  : add_trial({kind, chapters, functions});
}

/// The trial changes the present transfer, and so is out of step from now on.
TransferRecord::Trial& TransferRecord::change(int trial) {
    Trial& changed = trials_[static_cast<std::size_t>(trial)];
    changed.changed = count_;
    if (!changed.followed) {
        changed.followed = true;
        followed_[followed_count_++] = trial;
    }
    return changed;
}

void TransferRecord::vote(Trial& trial, const Position& position) {
    ++trial.count;
    if (trial.votes == 0) {
        trial.position = position;
    }
    const bool same = position.line == trial.position.line && position.file == trial.position.file;
    trial.votes = same ? trial.votes + 1 : trial.votes - 1;
}

/// At the first transfer of a change of chapter. The trial has the two chapters in one.
[[gnu::noinline]] void TransferRecord::drop_chapter(const Machine& machine,
                                                    const Transfer& transfer,
                                                    const Position& position) {
    std::array<const autocode::Chapter*, 2> chapters{};
    Duration orders = cue_time;
    if (program_ != nullptr) {
        chapters = {
            autocode::current_chapter(*program_, machine.core),
            autocode::chapter_at(autocode::current_load(*program_, machine.core), transfer.sector)};
        if (chapters[0] == nullptr || chapters[1] == nullptr) {
            changing_ = none;
            return;
        }
        const bool down_or_up = machine.registers.jumped_from < autocode::chapter_start;
        orders = across_time + (down_or_up ? down_time : 0us);
    }
    changing_ = trial_for(FindingKind::chapter, chapters, 0);
    Trial& trial = change(changing_);
    trial.clock.skip(orders + transfer.end - transfer.start);
    vote(trial, position);
}

/// Functions that wait on each other save more together than apart, so the trial has all of the
/// chapter's as quickies if there is room. Otherwise it has this one, if there is room for that.
[[gnu::noinline]] int TransferRecord::quickie_trial(const Machine& machine, unsigned function) {
    if (const autocode::Chapter* chapter = autocode::current_chapter(*program_, machine.core)) {
        for (const unsigned functions : {functions_on_drum(*chapter) | function, function}) {
            if (quickie_size(functions) <= autocode::chapter_size - std::ssize(chapter->cells)) {
                return trial_for(FindingKind::quickie, {chapter}, functions);
            }
        }
    }
    return none;
}

bool TransferRecord::drop_function(const Machine& machine, const Transfer& transfer, Line& line) {
    const int function = routine_of(transfer) - first_function;
    std::optional<int>& number = line.quickies[static_cast<std::size_t>(function)];
    if (!number) [[unlikely]] {
        number = quickie_trial(machine, 1U << function);
    }
    if (*number == none) {
        return false;
    }
    Trial& trial = change(*number);
    trial.clock.skip(transfer.end - transfer.start);
    trial.functions_read |= 1U << function;
    vote(trial, line.position);
    return true;
}

void TransferRecord::note_words(const Transfer& transfer, Line& line, const TimeAccount& account,
                                bool new_call) {
    const int routine = routine_of(transfer);
    const bool reading = transfer.direction == Direction::read;
    if (is_function(routine)) {
        return;
    }
    // A matrix routine's reads are not the program's to change, and a file's sector is ambiguous.
    const bool again = !(reading && transfer.words == 0) && (transfer.page || !reading) &&
                       is_read_again(transfer) && (routine <= 7 || routine > 28);
    ++line.transfers;
    line.routine = static_cast<Short>(routine);
    line.words += static_cast<std::uint64_t>(transfer.words);
    line.flanking += transfer.words == 0 ? 1 : 0;
    line.repeats += again ? 1 : 0;
    if (line.part_sector != none || (copies_words(routine) && transfer.words < longs_in_page)) {
        rewrite(line.part_sector, FindingKind::part_sector, transfer, transfer.words, account,
                new_call);
    }
    if (line.repeated_read != none || again) {
        rewrite(line.repeated_read, FindingKind::repeated_read, transfer, again ? 0 : longs_in_page,
                account, new_call);
    }
}

/// Whether the sector was read so lately, and is so unchanged, that core could still hold it.
bool TransferRecord::is_read_again(const Transfer& transfer) {
    const auto sector = static_cast<std::size_t>(transfer.sector.value);
    // A name is nearly always the very same string, which saves comparing its letters.
    if (reads_.front().device.data() != transfer.device.data() ||
        sector >= reads_.front().fetched.size()) [[unlikely]] {
        prepare_reads(transfer);
    }
    std::uint64_t& fetched = reads_.front().fetched[sector];
    if (transfer.direction == Direction::write) {
        fetched = 0;
        return false;
    }
    if (fetched != 0 && fetches_ - fetched < sectors_in_reach) {
        return true;
    }
    fetched = ++fetches_;
    return false;
}

[[gnu::noinline]] void TransferRecord::prepare_reads(const Transfer& transfer) {
    auto reads = ranges::find(reads_, transfer.device, &Reads::device);
    if (reads == reads_.end()) {
        reads = reads_.insert(reads, {transfer.device});
    }
    reads->fetched.resize(
        std::max(reads->fetched.size(), static_cast<std::size_t>(transfer.sector.value) + 1));
    reads->device = transfer.device;
    std::iter_swap(reads, reads_.begin());
}

/// The best that a rewrite of the line could do: it neither computes, copies nor waits, and moves
/// one sector for each 32 words that it needs.
void TransferRecord::rewrite(int& number, FindingKind kind, const Transfer& transfer,
                             int words_needed, const TimeAccount& account, bool new_call) {
    Duration skipped = transfer.end - transfer.start;
    if (number == none) [[unlikely]] {
        number = add_trial({kind});
        skipped += account.store_wait;
    }
    Trial& trial = change(number);
    const int routine = routine_of(transfer);
    // The account is as it was before this call, and lacks what the routine is charging now.
    Duration computing = copies_words(routine) ? transfer.words * autocode::word_copy_time : 0us;
    if (new_call) {
        computing += std::max(account.computing() - trial.computing, 0us) +
                     (copies_words(routine) ? autocode::storage_call_time : 0us);
    }
    trial.computing += computing;
    trial.words += words_needed;
    if (trial.words >= longs_in_page) {
        trial.words -= longs_in_page;
        skipped -= transfer.end - transfer.start - transfer.latency.total;
    }
    trial.clock.skip(skipped + computing);
}

/// A sector that is caught a turn sooner leaves the rest of the run as it was, a turn sooner. So
/// counting such transfers is the whole of their replay.
[[gnu::noinline]] void TransferRecord::note_miss(const Transfer& transfer, Line& line) const {
    const Duration revolution = transfer.latency.revolution;
    const Duration late = transfer.latency.late();
    // While a disk sets the pace, what is won on the drum is lost again in waiting for the disk.
    if (revolution == Drum::revolution && transfer.start < disk_busy_until_) {
        return;
    }
    // Only the program's own orders can be made quicker, and not all of those can go.
    const Duration own =
        transfer.start - routine_end_ -
        (is_storage_call(routine_of(transfer)) ? autocode::storage_call_time : 0us);
    const Duration cut = (late + (calls_since_turn_ - 1) * 1us) / calls_since_turn_;
    if (cut * 4 > own * 3) {
        return;
    }
    line.misses.resize(miss_steps);
    Misses& misses = line.misses[static_cast<std::size_t>(cut * 4 * miss_steps / revolution)];
    misses = {misses.count + 1, misses.lost + revolution, std::max(misses.late, late),
              std::max(misses.cut, cut), position_};
}

/// The trials that have not changed this transfer make it as it was.
void TransferRecord::follow(const Machine& machine, const Transfer& transfer) {
    if (transfer.latency.revolution == 0us) {
        return;
    }
    for (std::size_t place = followed_count_; place-- > 0;) {
        Trial& trial = trials_[static_cast<std::size_t>(followed_[place])];
        if (trial.changed != count_) {
            trial.clock.keep(transfer.latency);
            // A card may have a disk, which does not turn in step with the drum.
            if (card_trials_.empty() && trial.clock.settle(machine.clock.now, tape_ready_)) {
                trial.followed = false;
                followed_[place] = followed_[--followed_count_];
            }
        }
    }
}

[[gnu::noinline]] void TransferRecord::follow_cards(const Machine& machine, Duration start,
                                                    const Latency& latency, bool on_card) {
    std::erase_if(card_trials_, [&](CardTrial& trial) {
        Clock clock{trial.clock.at(start)};
        try {
            if (on_card && trial.replay.repeat(clock, machine)) {
                trial.clock.set(machine.clock.now, clock.now);
            } else {
                trial.clock.keep(latency);
            }
            return false;
        } catch (const Fault&) {
            return true; // The model has parted from the card, as by an edit in the debugger.
        }
    });
}

} // namespace mercury::running
