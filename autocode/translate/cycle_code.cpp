#include "autocode/translate/cycle_code.hpp"

#include "autocode/translate/index_code.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::size_t deepest_cycle = 8;

bool steps_reach(std::int64_t step, std::int64_t distance) {
    return distance == 0 || (step != 0 && distance % step == 0 && distance / step > 0);
}

} // namespace

void CycleCode::open(const Cycle& cycle, Position position) {
    const bool told = warn_if_endless(cycle, position);
    const MediumAddress start = code_.here();
    guard_index(code_, cycle.first, position);
    guard_index(code_, cycle.last, position);
    load_index(code_, cycle.first - cycle.step);
    const MediumAddress step = code_.here();
    add_index(code_, cycle.step);
    code_.emit(210, index_address(cycle.index.letter));
    open_.push_back({&cycle, position, step, start, code_.here(), told});
    if (open_.size() == deepest_cycle + 1) {
        throw SourceError(
            position, fmt::format("cycles may be {} deep, and this is one more", deepest_cycle));
    }
}

void CycleCode::close(Position position) {
    if (open_.empty()) {
        throw SourceError(position, "this repeat has no cycle to close",
                          "A cycle opens with a line such as i = 1(1)10, in the same chapter.");
    }
    const Open open = open_.back();
    open_.pop_back();
    if (open.cycle != nullptr) {
        const Cycle& cycle = *open.cycle;
        const IndexExpression index = IndexExpression::of(cycle.index.letter);
        compare_indices(code_, index, cycle.last);
        code_.guard({.at = {},
                     .value = index + cycle.step,
                     .position = open.position,
                     .if_cycle_goes_on = true,
                     .told = open.told});
        code_.note_cycle({open.start, open.body, code_.here(), cycle.index.letter, cycle.first,
                          cycle.step, cycle.last});
        code_.emit(280, open.step);
    }
}

void CycleCode::finish() {
    for (const Open& open : open_) {
        if (open.cycle != nullptr) {
            diagnostics_.push_back({Severity::error, open.position, "this cycle has no repeat",
                                    "End the statements to be repeated with the line repeat."});
        }
    }
}

bool CycleCode::warn_if_endless(const Cycle& cycle, Position position) {
    const IndexExpression distance = cycle.last - cycle.first;
    if (!distance.is_constant() || !cycle.step.is_constant()) {
        return false;
    }
    const std::int64_t step = cycle.step.constant;
    // 955(1)5 is a period way to write -69(1)5.
    const int as_held = wrapped(cycle.last.constant) - wrapped(cycle.first.constant);
    const bool misses =
        !steps_reach(step, distance.constant) && !steps_reach(wrapped(step), as_held);
    if (misses) {
        code_.warn(
            position,
            fmt::format("steps of {} miss this cycle's limit, so {} will run on and wrap round",
                        step, cycle.index.letter),
            "A cycle ends only when its index equals the limit. Choose a limit that the steps "
            "reach; to count down, write i = 10(-1)1.");
    }
    return misses;
}

} // namespace mercury::autocode
