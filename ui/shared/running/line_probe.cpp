#include "ui/shared/running/line_probe.hpp"

#include "autocode/runtime/source_map.hpp"
#include "emu/languages/ferranti/page_zero.hpp"
#include "emu/languages/ferranti/source_map.hpp"

#include <algorithm>
#include <utility>

namespace mercury::running {
namespace {

// The bits of Site::flags.
constexpr std::uint8_t unknown_line_flag = 1;
constexpr std::uint8_t interest_flag = 2;

/// More than a program can have chapters in one load. Only one that has run wild comes to it.
constexpr std::size_t most_charts = 128;

// Autocode's code for down, across and up all belongs to the line that called it. It is busy enough
// for that line to be found only at the three ways in.
constexpr MediumAddress down = autocode::as_medium(autocode::resident::down);
constexpr MediumAddress across = autocode::as_medium(autocode::resident::across);
constexpr MediumAddress up = autocode::as_medium(autocode::resident::up);

bool is_link_code(const job::Job& job, MediumAddress address) {
    return address >= down && address < autocode::chapter_start &&
           address != autocode::as_medium(autocode::resident::entering) &&
           job.autocode() != nullptr;
}

std::vector<ShortAddress> chapter_shorts(const job::Job& job) {
    if (job.autocode() != nullptr) {
        return {autocode::resident::chapter, autocode::resident::load};
    }
    std::vector<ShortAddress> shorts;
    for (int which = 0; job.ferranti() != nullptr && which < ferranti::chapter_map_size; ++which) {
        shorts.push_back(ferranti::chapter_map + which);
    }
    return shorts;
}

/// The registers from which Job::locate finds who called the resident code, packed. Never 0.
std::uint32_t route_of(const Registers& registers) {
    return static_cast<std::uint32_t>(1 << 30 | registers.jumped_from.value << 20 |
                                      registers.b[1] << 10 | registers.b[4]);
}

} // namespace

Origin origin_of(const job::Job& job, const Core& core, MediumAddress address) {
    if (const autocode::Program* program = job.autocode()) {
        const autocode::Chapter* chapter = autocode::current_chapter(*program, core);
        const autocode::Cell* cell = chapter != nullptr ? chapter->cell(address) : nullptr;
        if (cell == nullptr) {
            return {};
        }
        return {cell->position.line != 0 ? std::optional(cell->position) : std::nullopt,
                cell->starts_statement};
    }
    if (const ferranti::Program* program = job.ferranti()) {
        const ferranti::Item* item = ferranti::item_at(*program, core, address);
        return item == nullptr ? Origin{}
                               : Origin{item->position,
                                        item->is_obeyed() && item->address == first_short(address)};
    }
    if (job.assembly() == nullptr) {
        return {Position{}, true};
    }
    const Position position =
        job.assembly()->origins[static_cast<std::size_t>(first_short(address).value)];
    return {position, position.line != 0};
}

LineProbe::LineProbe(const job::Job& job) : job_(job), chapter_shorts_(chapter_shorts(job)) {
    for (const ShortAddress address : chapter_shorts_) {
        watched[static_cast<std::size_t>(address.value)] = true;
    }
}

Probe* LineProbe::ready(const Machine& machine, Profile* profile, autocode::Checker* checker) {
    profile_ = profile;
    checks_ = checker != nullptr ? checker->probe() : nullptr;
    interested_ = has_interests();
    if (profile_ == nullptr && !interested_) {
        return checks_;
    }
    flags = checks_ != nullptr ? checks_->flags : &no_flags;
    // The charts point into the accounts, which move when the debugger goes to a snapshot.
    if (TimeAccount* now = profile_ != nullptr ? profile_->accounts.data() : nullptr;
        std::exchange(accounts_, now) != now) {
        charts_.clear();
        chart_ = nullptr;
    }
    if (chart_ == nullptr || !fits(*chart_, machine.core)) {
        change_chart(machine.core);
    }
    if (profile_ != nullptr && is_link_code(job_, machine.registers.control)) {
        find_line(machine);
    }
    return this;
}

TimeAccount* LineProbe::account_for(Position position) const {
    return profile_ != nullptr ? accounts_ + profile_->account_of(position) : nullptr;
}

void LineProbe::find_line(const Machine& machine) {
    const MediumAddress control = machine.registers.control;
    const auto address = static_cast<std::size_t>(control.value);
    const auto account = [&] { return account_for(job_.locate(machine, control)); };
    if (!is_link_code(job_, control)) {
        if (const std::uint32_t route = route_of(machine.registers);
            std::exchange(chart_->routes[address], route) != route) {
            chart_->sites[address].account = account();
        }
    } else if (const Short caller = machine.registers.b[4];
               std::exchange(chart_->caller, caller) != caller) {
        TimeAccount* const callers_account = account();
        for (MediumAddress each = down; each < autocode::chapter_start; each = each + 1) {
            if (each != autocode::as_medium(autocode::resident::entering)) {
                chart_->sites[static_cast<std::size_t>(each.value)].account = callers_account;
            }
        }
    }
}

bool LineProbe::stops_before(const Machine& machine) {
    const MediumAddress control = machine.registers.control;
    const auto address = static_cast<std::size_t>(control.value);
    Site& here = chart_->sites[address];
    if ((here.flags & unknown_line_flag) != 0) {
        find_line(machine);
    }
    if ((*flags)[address] != 0) {
        const bool fails = checks_->stops_before(machine);
        flags = checks_->flags;
        if (fails) {
            return true;
        }
    }
    return (here.flags & interest_flag) != 0 && stops_at(chart_->interests[address], machine);
}

bool LineProbe::stops_after(const Machine& machine) {
    if (!fits(*chart_, machine.core)) {
        change_chart(machine.core);
    }
    if (machine.registers.control == autocode::chapter_read + 1 && job_.autocode() != nullptr &&
        !interested_) {
        // The rest of the cycle of four orders that reads the chapter, which B3 counts up to 0.
        const int sectors = -to_signed(machine.registers.b[3]);
        unwatched =
            2 + 4 * static_cast<std::uint64_t>(std::clamp(sectors, 0, autocode::chapter_pages));
    }
    return interested_ && is_disturbed(machine);
}

inline bool LineProbe::fits(const Chart& chart, const Core& core) const {
    for (const auto& [address, value] : chart.setting) {
        if (core.get(address) != value) {
            return false;
        }
    }
    return true;
}

void LineProbe::change_chart(const Core& core) {
    for (const std::unique_ptr<Chart>& chart : charts_) {
        if (fits(*chart, core)) {
            chart_ = chart.get();
            sites = &chart_->sites;
            return;
        }
    }
    if (charts_.size() == most_charts) {
        charts_.clear();
    }
    chart_ = charts_.emplace_back(std::make_unique<Chart>()).get();
    sites = &chart_->sites;
    for (const ShortAddress address : chapter_shorts_) {
        chart_->setting.emplace_back(address, core.get(address));
    }
    for (std::size_t which = 0; which < chart_->sites.size(); ++which) {
        const MediumAddress address{static_cast<int>(which)};
        const Origin origin = origin_of(job_, core, address);
        const bool follows_on =
            is_link_code(job_, address) && address != down && address != across && address != up;
        chart_->interests[which] = interest_in(address, origin);
        chart_->sites[which] = {
            account_for(origin.position.value_or(Position{})), origin.starts_statement ? 1U : 0U,
            static_cast<std::uint8_t>(
                (profile_ != nullptr && !origin.position && !follows_on ? unknown_line_flag : 0) |
                (chart_->interests[which] != 0 ? interest_flag : 0))};
    }
}

} // namespace mercury::running
