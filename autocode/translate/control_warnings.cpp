#include "autocode/translate/control_warnings.hpp"

#include "emu/support/ranges.hpp"

#include <fmt/format.h>
#include <set>

namespace mercury::autocode {
namespace {

class ControlChecker {
public:
    ControlChecker(const ParsedTape& tape, const Flow& flow)
        : tape_(tape), statements_(tape.statements), flow_(flow) {}

    Diagnostics check() {
        std::vector<std::size_t> open;
        for (std::size_t block = 0; block < statements_.size(); ++block) {
            if (statements_[block].as<Cycle>() != nullptr) {
                open.push_back(block);
            } else if (statements_[block].is(Keyword::repeat) && !open.empty()) {
                check_cycle(open.back(), block);
                open.pop_back();
            } else if (const auto* step = statements_[block].as<IntStep>()) {
                check_equations(block, step->label);
            }
        }
        return std::move(warnings_);
    }

private:
    /// The statements that control can come to from `start`, going no further than those that
    /// `stops`. Empty if the program is too large to search.
    template <class Test>
    std::vector<std::size_t> reached_from(std::size_t start, Test stops) {
        std::vector<std::size_t> reached{start};
        std::set<std::size_t> seen{start};
        for (std::size_t next = 0; next < reached.size(); ++next) {
            const std::size_t block = reached[next];
            if (block < statements_.size() && stops(statements_[block])) {
                continue;
            }
            for (const std::size_t successor : flow_.successors[block]) {
                if (++steps_ > most_search_steps) {
                    return {};
                }
                if (seen.insert(successor).second) {
                    reached.push_back(successor);
                }
            }
        }
        std::erase_if(reached, [this](std::size_t block) { return block >= statements_.size(); });
        return reached;
    }

    /// The statement itself, or the subroutine that it calls.
    std::vector<std::size_t> obeyed_for(std::size_t block) {
        const Statement& statement = statements_[block];
        const auto* far = statement.as<ChapterJump>();
        const auto* jump = statement.as<Jump>();
        if (statement.as<IntStep>() == nullptr && (far == nullptr || !far->down) &&
            (jump == nullptr || statements_[block - 1].as<KeepLabel>() == nullptr)) {
            return {block};
        }
        return reached_from(flow_.successors[block].front(), [](const Statement& each) {
            return each.is(Keyword::up) || each.as<ComputedJump>() != nullptr ||
                   is_jump_order(each);
        });
    }

    void check_cycle(std::size_t opening, std::size_t repeat) {
        const char letter = statements_[opening].as<Cycle>()->index.letter;
        const Statement* inner = nullptr;
        for (std::size_t block = opening + 1; block < repeat; ++block) {
            const std::vector<std::size_t> obeyed = obeyed_for(block);
            for (const std::size_t each : obeyed) {
                const auto* cycle = statements_[each].as<Cycle>();
                if (cycle != nullptr && cycle->index.letter == letter && each != opening &&
                    inner == nullptr) {
                    inner = &statements_[each];
                }
            }
            // The program may put the index back.
            if (ranges::any_of(obeyed, [&](std::size_t each) {
                    const auto* index = std::get_if<Index>(statements_[each].target());
                    return statements_[each].is(Keyword::restore) ||
                           (index != nullptr && index->letter == letter);
                })) {
                inner = nullptr;
            }
        }
        if (inner != nullptr) {
            warnings_.push_back(
                {Severity::warning, inner->position,
                 fmt::format("this cycle spoils the count of the cycle{} that it is within, since "
                             "both count with {}",
                             on_line(tape_, statements_[opening].position, inner->position),
                             letter),
                 "Give one of them another index, from i to t."});
        }
    }

    static bool is_jump_order(const Statement& statement) {
        const auto* order = statement.as<MachineOrder>();
        return order != nullptr && order->jumps();
    }

    static bool sets_slope(const Statement& statement) {
        const auto* variable = std::get_if<Variable>(statement.target());
        return variable != nullptr && variable->letter == 'f' && variable->suffix;
    }

    /// Any machine order that jumps may be a way back. The equations may end the run on purpose,
    /// but hardly after they have worked out a slope.
    void check_equations(std::size_t step, const Label& label) {
        const auto leaves = [](const Statement& each) {
            return is_jump_order(each) || each.as<IntStep>() != nullptr;
        };
        const std::size_t start = flow_.successors[step].front();
        for (const std::size_t block : reached_from(start, leaves)) {
            if (block != start && !sets_slope(statements_[block])) {
                continue;
            }
            const std::vector<std::size_t> later = reached_from(block, leaves);
            const bool returns = later.empty() || ranges::any_of(later, [this](std::size_t each) {
                                     return is_jump_order(statements_[each]);
                                 });
            if (!returns || (sets_slope(statements_[block]) && starts_others(block + 1, start))) {
                warnings_.push_back(
                    {Severity::warning, statements_[step].position,
                     fmt::format("the equations at label {} {}", label.number,
                                 returns ? "run on into those of another int step"
                                         : "do not return, so this int step is never finished"),
                     "End them with the line 592, 0."});
                return;
            }
        }
    }

    bool starts_others(std::size_t block, std::size_t own_start) const {
        if (block == own_start || block >= statements_.size() || !statements_[block].label) {
            return false;
        }
        for (std::size_t step = 0; step < statements_.size(); ++step) {
            if (statements_[step].as<IntStep>() != nullptr &&
                flow_.successors[step].front() == block) {
                return true;
            }
        }
        return false;
    }

    const ParsedTape& tape_;
    std::span<const Statement> statements_;
    const Flow& flow_;
    Diagnostics warnings_;
    int steps_ = 0;
};

} // namespace

Diagnostics warnings_of_control(const ParsedTape& tape, const Flow& flow) {
    return ControlChecker(tape, flow).check();
}

} // namespace mercury::autocode
