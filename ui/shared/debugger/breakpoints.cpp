#include "ui/shared/debugger/breakpoints.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::debugger {
namespace {

Position first_line_from(const job::Job& job, Position wanted) {
    std::optional<Position> best;
    for (const LineStart& start : line_starts(job)) {
        if (start.position.file == wanted.file && start.position.line >= wanted.line &&
            (!best || start.position < *best)) {
            best = start.position;
        }
    }
    if (!best) {
        throw BadInput(fmt::format("there are no orders on line {} or after it", wanted.line));
    }
    return *best;
}

} // namespace

std::vector<LineStart> line_starts(const job::Job& job) {
    std::vector<LineStart> starts;
    const auto add = [&starts](Position position, MediumAddress address) {
        starts.push_back({{position.file, position.line, 0}, address});
    };
    if (const Assembly* assembly = job.assembly()) {
        for (MediumAddress address; address.value <= short_mask; address = address + 1) {
            const Position origin =
                assembly->origins[static_cast<std::size_t>(first_short(address).value)];
            if (origin.line != 0) {
                add(origin, address);
            }
        }
    } else if (const ferranti::Program* program = job.ferranti()) {
        for (const ferranti::Chapter& chapter : program->chapters) {
            for (const ferranti::Item& item : chapter.items) {
                if (item.is_obeyed()) {
                    add(item.position, autocode::as_medium(item.address));
                }
            }
        }
    } else if (job.autocode() != nullptr) {
        for (const autocode::Load& load : job.autocode()->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                MediumAddress address = autocode::chapter_start;
                for (const autocode::Cell& cell : chapter.cells) {
                    if (cell.starts_statement) {
                        add(cell.position, address);
                    }
                    address = address + 1;
                }
            }
        }
    }
    return starts;
}

const Breakpoint& Breakpoints::add(Trigger trigger, std::string_view condition) {
    if (auto* line = std::get_if<AtLine>(&trigger)) {
        line->position = first_line_from(*job_, line->position);
    }
    if (const auto* order = std::get_if<AtOrder>(&trigger);
        order != nullptr && (order->address.value < 0 || order->address.value > short_mask)) {
        throw BadInput("orders are obeyed only from pages 0 to 15");
    }
    Condition parsed(condition, *job_);
    all_.push_back({++last_number_, std::move(trigger), std::move(parsed)});
    return all_.back();
}

const Breakpoint& Breakpoints::get(int number) const {
    const auto found = ranges::find(all_, number, &Breakpoint::number);
    if (found == all_.end()) {
        throw BadInput(fmt::format("there is no breakpoint {}", number));
    }
    return *found;
}

Breakpoint& Breakpoints::find(int number) {
    return all_[static_cast<std::size_t>(&get(number) - all_.data())];
}

void Breakpoints::remove(int number) {
    all_.erase(all_.begin() + (&get(number) - all_.data()));
}

void Breakpoints::enable(int number, bool enabled) {
    find(number).enabled = enabled;
}

void Breakpoints::set_condition(int number, std::string_view condition) {
    find(number).condition = Condition(condition, *job_);
}

void Breakpoints::count_hit(int number) {
    // It may have been removed while a paced run was still on its way there.
    if (const auto found = ranges::find(all_, number, &Breakpoint::number); found != all_.end()) {
        ++found->hits;
        found->spent = found->temporary;
    }
}

bool Breakpoints::ignore_hit(int number) {
    Breakpoint& breakpoint = find(number);
    if (breakpoint.ignore == 0) {
        return false;
    }
    --breakpoint.ignore;
    ++breakpoint.hits;
    return true;
}

void Breakpoints::remove_spent() {
    std::erase_if(all_, [](const Breakpoint& each) { return each.spent; });
}

void Breakpoints::withdraw_last() {
    remove(last_number_--);
}

void Breakpoints::adopt(const Breakpoints& other) {
    all_ = other.all_;
    last_number_ = other.last_number_;
}

std::vector<int> Breakpoints::at(const Trigger& trigger) const {
    const auto* line = std::get_if<AtLine>(&trigger);
    const auto* order = std::get_if<AtOrder>(&trigger);
    const Position position = line != nullptr ? first_line_from(*job_, line->position) : Position{};
    std::vector<int> numbers;
    for (const Breakpoint& each : all_) {
        const auto* its_line = std::get_if<AtLine>(&each.trigger);
        const auto* its_order = std::get_if<AtOrder>(&each.trigger);
        if ((line != nullptr && its_line != nullptr && its_line->position == position) ||
            (order != nullptr && its_order != nullptr && its_order->address == order->address)) {
            numbers.push_back(each.number);
        }
    }
    return numbers;
}

} // namespace mercury::debugger
