#include "emu/languages/ferranti/page_zero.hpp"

#include "emu/fault.hpp"
#include "emu/languages/ferranti/decimal.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

constexpr int down_flag = 512;

constexpr Page pages_of_orders{16};

/// The map lies on either side of the error exit, where the original had orders of its own.
ShortAddress map_entry(Page page) {
    const ShortAddress entry = chapter_map + page.value;
    return entry < first_short(error_exit) ? entry : entry + 2;
}

/// An entry holds one more than the sector, so that 0 is none.
void note_pages(Core& core, const Cue& cue) {
    for (Page page = cue.first_page; page <= cue.last_page && page < pages_of_orders;
         page = page + 1) {
        core.set(map_entry(page), to_short(cue.first_sector.value + (page - cue.first_page) + 1));
    }
}

/// The links sector. Its first short counts the waiting downs. Their cues follow, from long 1, and
/// then that of the present chapter.
class Links {
public:
    static constexpr int deepest = longs_in_page - 2;

    explicit Links(const PageData& data) : data_(data) {}

    const PageData& data() const { return data_; }
    int depth() const { return std::min<int>(data_.shorts[0], deepest); }
    Cue cue(int level) const { return Cue::from_shorts(data_.word(level + 1).shorts()); }

    /// Makes `cue` the present chapter's, with `level` downs waiting.
    void enter(int level, const Cue& cue) {
        data_.shorts[0] = to_short(level);
        data_.set_word(level + 1, Word::from_shorts(cue.shorts()));
    }

private:
    PageData data_;
};

/// Brings the links up to date, and returns the time that the original took to do so (calibrated).
Duration follow_request(Links& links, const Machine& machine) {
    const int request = machine.registers.b[sac];
    const int depth = links.depth();
    if (request == up_signal) {
        if (depth == 0) {
            throw Fault("an up, with no down to go back to",
                        "Enter this chapter with D, or leave it with A.");
        }
        links.enter(depth - 1, links.cue(depth - 1));
        return 1680us;
    }
    const Cue cue =
        Cue::from_shorts(machine.core.get(LongAddress{to_short(request - 1) / 2}).shorts());
    if (!cue.down) {
        links.enter(depth, cue);
        return 1500us;
    }
    if (depth == Links::deepest) {
        throw Fault(fmt::format("more than {} downs are waiting for an up", Links::deepest),
                    "Leave each chapter that D enters with U.");
    }
    Cue back = links.cue(depth);
    back.entry = MediumAddress{request};
    links.enter(depth, back);
    links.enter(depth + 1, cue);
    return 1800us;
}

} // namespace

std::array<Short, 4> Cue::shorts() const {
    return {to_short(first_sector.value - first_page.value),
            to_short(first_page.value + (down ? down_flag : 0)), to_short(last_page.value),
            to_short(entry.value)};
}

Cue Cue::from_shorts(const std::array<Short, 4>& shorts) {
    const int page = shorts[1] % down_flag;
    return {Sector{to_short(shorts[0] + page)}, Page{page}, Page{shorts[2]},
            MediumAddress{shorts[3]}, shorts[1] >= down_flag};
}

Cue cue_for(const Chapter& chapter, MediumAddress entry, bool down) {
    return {chapter.first_sector, chapter.first_page, chapter.last_page(), entry, down};
}

void set_up_page_zero(Machine& machine, const Cue& cue) {
    Core& core = machine.core;
    core.set(LongAddress{0}, Word{});
    core.set(LongAddress{1}, minus_one);
    for (const auto& [place, order] :
         {std::pair{chapter_change, trap(change_trap)}, std::pair{error_exit, trap(error_trap)}}) {
        core.set(first_short(place), order.high());
        core.set(first_short(place) + 1, order.n);
    }
    note_pages(core, cue);
    Links links{PageData{}};
    links.enter(0, cue);
    machine.drum.poke(links_sector, links.data());
}

void change_chapter(Bus& bus) {
    Machine& machine = bus.machine;
    Links links(machine.drum.peek(links_sector));
    const Duration working = follow_request(links, machine);
    const Cue cue = links.cue(links.depth());
    const int more_pages = cue.last_page - cue.first_page;
    if (cue.first_page < Page{1} || more_pages < 0 || cue.last_page.value >= pages_in_core ||
        cue.first_sector.value + more_pages >= Drum::sectors) {
        throw Fault("medium 4 was entered to change chapter, but S does not follow a cue",
                    "Change chapter with A, D and U, and keep clear of sector 478.");
    }

    // The original swapped page 0 for its own, and these are the times of its orders between.
    const Page zero{0};
    machine.clock.compute(time_of(67));
    bus.write(machine.drum, page_zero_sector, zero);
    machine.clock.compute(time_of(67));
    bus.read(machine.drum, links_sector, zero);
    machine.core.set(zero, links.data());
    for (int page = 0; page <= more_pages; ++page) {
        machine.clock.compute(page == 0 ? working : time_of(27, 38, 67));
        bus.read(machine.drum, cue.first_sector + page, cue.first_page + page);
    }
    machine.clock.compute(time_of(27, 38, 59, 20, 40, 67));
    bus.write(machine.drum, links_sector, zero);
    machine.clock.compute(time_of(67));
    bus.read(machine.drum, page_zero_sector, zero);
    machine.clock.compute(time_of(59));
    note_pages(machine.core, cue);

    Registers& registers = machine.registers;
    registers.t = to_short(page_zero_sector.value);
    registers.st = registers.b[sac] = to_short(cue.entry.value);
    registers.control = cue.entry;
}

std::optional<Sector> sector_in(const Core& core, Page page) {
    const int entry = page < pages_of_orders ? core.get(map_entry(page)) : 0;
    return entry != 0 ? std::optional(Sector{entry - 1}) : std::nullopt;
}

std::vector<Cue> waiting_downs(const Drum& drum) {
    const Links links(drum.peek(links_sector));
    std::vector<Cue> cues;
    cues.reserve(static_cast<std::size_t>(links.depth()));
    for (int level = 0; level < links.depth(); ++level) {
        cues.push_back(links.cue(level));
    }
    return cues;
}

} // namespace mercury::ferranti
