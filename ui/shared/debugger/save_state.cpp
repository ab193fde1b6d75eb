#include "ui/shared/debugger/save_state.hpp"

#include "autocode/runtime/checks/store_watch.hpp"
#include "emu/fault.hpp"
#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/job/file_kind.hpp"

namespace mercury::debugger {
namespace {

Bytes deflated(const Bytes& plain) {
    if (plain.size() > largest_save_state) {
        throw BadInput("the run is too large to save: a save state holds at most 1 GiB");
    }
    Bytes packed = compress_bytes(plain);
    auto plain_size = static_cast<std::uint32_t>(plain.size());
    Archive archive;
    archive(plain_size, packed);
    return archive.take();
}

Bytes inflated(std::span<const std::uint8_t> payload) {
    std::uint32_t plain_size = 0;
    Bytes packed;
    Archive archive(payload);
    archive(plain_size, packed);
    archive.finish();
    archive.require(plain_size <= largest_save_state, "it is larger than any save state");
    std::optional<Bytes> plain = expand_bytes(packed, plain_size);
    archive.require(plain.has_value(), "it cannot be unpacked");
    return std::move(*plain);
}

/// The layout, in one place for both directions. It is set out here, and not in the types
/// themselves, so that they can change while the format stays.
class Layout {
public:
    Layout(Archive& archive, std::uint32_t version) : archive_(archive), version_(version) {}

    void operator()(job::JobInput& input, std::vector<autocode::Load>& loads) {
        list(input.program);
        archive_.require(!input.program.empty(), "it has no program");
        maybe(input.data);
        archive_(input.data_rows, input.checking);
        archive_.require(input.checking <= autocode::Checking::off,
                         "its kind of checking is unknown");
        if (version_ >= 2) {
            archive_(input.period_data, input.drum);
            archive_.require(input.drum.size() <= Drum::sectors, "its drum is too large");
        }
        for (const Source& source : input.program) {
            line_counts_.push_back(std::ssize(split_lines(source.text)));
        }
        list(loads);
    }

    void operator()(SaveState& saved) {
        State& state = saved.state;
        Bytes machine = archive_.loading() ? Bytes{} : state.machine.save();
        archive_(machine, state.standing, saved.transfers, saved.failed);
        if (archive_.loading()) {
            state.machine = Machine::load(machine, cards::blank_card);
        }
        archive_.require(state.standing <= Stop::Reason::end, "its reason for stopping is unknown");
        archive_(state.teleprinter.letters, state.rows, state.points);
        list(saved.rows);
        list(saved.points);
        if (version_ >= 2) {
            archive_(state.console_operator);
            name_of_tape(state.machine.reader);
        }
        if (version_ >= 3) {
            item(state.checks.store);
        }
        constexpr std::uint64_t beyond_any_run = std::uint64_t{1} << 62;
        archive_.require(saved.rows.size() <= state.rows && saved.points.size() <= state.points &&
                             std::max({state.rows, state.points, state.machine.orders}) <
                                 beyond_any_run,
                         "its counts do not add up");
    }

private:
    template <class Item>
    void list(std::vector<Item>& items) {
        auto count = static_cast<std::uint32_t>(items.size());
        archive_(count);
        for (std::size_t which = 0; which < count; ++which) {
            item(archive_.loading() ? items.emplace_back() : items[which]);
        }
    }

    template <class Item>
    void maybe(std::optional<Item>& value) {
        bool present = value.has_value();
        archive_(present);
        if (present) {
            item(archive_.loading() ? value.emplace() : *value);
        }
    }

    /// The reader leaves it out of its own state.
    void name_of_tape(TapeReader& reader) {
        std::string name = reader.name();
        archive_(name);
        if (archive_.loading() && !name.empty()) {
            Archive kept;
            kept(reader);
            const Bytes bytes = kept.take();
            reader.load({}, name);
            Archive{bytes}(reader);
        }
    }

    void item(Source& source) { archive_(source.name, source.text); }

    void item(Position& position) {
        archive_(position.file, position.line, position.column);
        archive_.require(position.file >= 0 && position.file < std::ssize(line_counts_) &&
                             position.line >= 0 && position.column >= 0 &&
                             position.line <=
                                 line_counts_[static_cast<std::size_t>(position.file)] + 1,
                         "an order comes from a line that is not in the source");
    }

    void item(autocode::Load& load) {
        list(load.chapters);
        archive_(load.titles);
    }

    void item(autocode::Chapter& chapter) {
        archive_(chapter.number, chapter.programme, chapter.slot, chapter.image);
        list(chapter.cells);
        list(chapter.groups);
        std::vector<std::pair<int, MediumAddress>> labels(chapter.labels.begin(),
                                                          chapter.labels.end());
        list(labels);
        chapter.labels = {labels.begin(), labels.end()};
        list(chapter.guards);
        archive_.require(chapter.slot >= 0 && chapter.slot <= autocode::last_slot &&
                             chapter.cells.size() <= autocode::chapter_size,
                         "a chapter does not fit on the drum");
    }

    void item(std::pair<int, MediumAddress>& label) { archive_(label.first, label.second); }

    void item(autocode::Cell& cell) {
        archive_(cell.role, cell.starts_statement);
        archive_.require(cell.role <= autocode::Cell::Role::quickie, "a medium's use is unknown");
        item(cell.position);
    }

    void item(autocode::Group& group) {
        archive_(group.letter, group.first, group.count);
        archive_.require(group.first.value >= 0 && group.count >= 0 &&
                             group.count <= longs_in_core - group.first.value,
                         "a group of variables lies outside the core");
    }

    void item(autocode::Guard& guard) {
        archive_(guard.at, guard.value.constant);
        list(guard.value.terms);
        item(guard.position);
        maybe(guard.group);
        archive_(guard.if_cycle_goes_on);
    }

    void item(autocode::IndexExpression::Term& term) { archive_(term.coefficient, term.indices); }

    void item(autocode::StoreState& store) {
        list(store.windows);
        std::vector<std::pair<autocode::AuxiliaryAddress, autocode::DestroyedWords>> destroyed(
            store.destroyed.begin(), store.destroyed.end());
        list(destroyed);
        store.destroyed = {destroyed.begin(), destroyed.end()};
        autocode::SharedState& shared = store.shared;
        archive_(shared.load, shared.chapter, shared.entered, shared.contents);
        list(shared.places);
        archive_.require(shared.chapter >= 0 && shared.chapter <= autocode::last_slot &&
                             shared.contents.size() == 4 * shared.places.size(),
                         "its record of the variables does not add up");
    }

    void item(autocode::WindowState& window) {
        std::array<Short, 4> code = window.code.shorts();
        archive_(window.variable, code, window.level, window.open);
        window.code = autocode::CodeWord::from_shorts(code);
        item(window.opened);
        item(window.altered);
        archive_(window.unwritten.first, window.unwritten.count, window.blank_row);
        list(window.stale);
        archive_.require(window.variable.value >= 0 && window.variable.value < longs_in_core &&
                             code[2] < pages_in_core &&
                             is_plausible(window.unwritten.first.value) &&
                             window.unwritten.count >= 0 && window.unwritten.count <= longs_in_core,
                         "a window lies outside the store");
    }

    void item(autocode::StaleWords& stale) {
        archive_(stale.sector, stale.words);
        archive_.require(is_plausible(stale.sector.value), "a window lies outside the store");
        item(stale.changed);
        item(stale.other_window);
    }

    void item(std::pair<autocode::AuxiliaryAddress, autocode::DestroyedWords>& run) {
        archive_(run.first, run.second.last, run.second.routine);
        item(run.second.position);
    }

    void item(autocode::SharedPlace& place) { archive_(place.spoilt_for, place.writer); }

    /// As an auxiliary address, so that sums with it cannot overflow.
    static bool is_plausible(int number) { return number > -(1 << 24) && number < 1 << 24; }

    void item(Punched& punched) {
        archive_(punched.time, punched.printed, punched.row);
        archive_.require(punched.row <= tape_code::mask && punched.printed <= U'\U0010FFFF',
                         "a row of its tape is impossible");
    }

    void item(Signal& point) {
        archive_(point.time, point.a, point.b);
        point.kind = Signal::Kind::point;
    }

    Archive& archive_;
    std::uint32_t version_;
    std::vector<std::ptrdiff_t> line_counts_;
};

} // namespace

Bytes encode_save_state(SaveState saved) {
    job::JobInput input = saved.job->input();
    std::vector<autocode::Load> loads;
    if (const autocode::Program* program = saved.job->autocode()) {
        loads = program->loads;
    }
    Archive archive;
    Layout layout(archive, job::save_format.version);
    layout(input, loads);
    layout(saved);
    return seal(job::save_format, deflated(archive.take()));
}

SaveState decode_save_state(std::span<const std::uint8_t> bytes) {
    const Unsealed sealed = unseal(job::save_format, bytes);
    const Bytes plain = inflated(sealed.payload);
    job::JobInput input;
    std::vector<autocode::Load> loads;
    SaveState saved;
    Archive archive(plain);
    Layout layout(archive, sealed.version);
    layout(input, loads);
    layout(saved);
    archive.finish();
    saved.job = std::make_shared<const job::Job>(std::move(input), std::move(loads));
    saved.state.console_operator.period_stops = saved.job->period_stops();
    const autocode::Program* program = saved.job->autocode();
    archive.require(program == nullptr || !program->loads.empty(), "it has no chapters");
    // A state does not say whether it was edited. Nor has the user of this one seen any warning.
    saved.state.checks.edited = true;
    if (program != nullptr && sealed.version < 3) {
        saved.state.checks.store.windows =
            autocode::guess_windows(*program, saved.state.machine.core);
    }
    return saved;
}

} // namespace mercury::debugger
