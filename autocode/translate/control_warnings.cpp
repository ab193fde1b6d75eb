#include "autocode/translate/control_warnings.hpp"

#include "autocode/translate/search.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

class ControlChecker {
public:
    ControlChecker(const ParsedTape& tape, const Flow& flow)
        : tape_(tape), statements_(tape.statements), flow_(flow), search_(tape, flow) {}

    Diagnostics check() {
        const std::optional<Diagnostic> unchecked = search_.examine_each(
            [](const Statement& each) { return each.as<Cycle>() || each.as<IntStep>(); },
            [this](std::size_t block) {
                const auto* step = statements_[block].as<IntStep>();
                step != nullptr ? check_equations(block, step->label) : check_cycle(block);
            },
            "a spoilt count or a missing return");
        if (unchecked) {
            warnings_.push_back(*unchecked);
        }
        return std::move(warnings_);
    }

private:
    template <class Test>
    std::vector<std::size_t> reached_from(std::size_t start, Test stops) {
        return search_.reached_from({start},
                                    [&](std::size_t block) { return stops(statements_[block]); });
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

    void check_cycle(std::size_t opening) {
        const char letter = statements_[opening].as<Cycle>()->index.letter;
        const Statement* inner = nullptr;
        for (std::size_t block = opening + 1, depth = 1; block < statements_.size(); ++block) {
            search_.step();
            depth += statements_[block].as<Cycle>() != nullptr ? 1U : 0U;
            if (statements_[block].is(Keyword::repeat) && --depth == 0) {
                break;
            }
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
            const bool returns = ranges::any_of(
                later, [this](std::size_t each) { return is_jump_order(statements_[each]); });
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

    bool starts_others(std::size_t block, std::size_t own_start) {
        if (block == own_start || block >= statements_.size() || !statements_[block].label) {
            return false;
        }
        for (std::size_t step = 0; step < statements_.size(); ++step) {
            search_.step();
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
    Search search_;
    Diagnostics warnings_;
};

} // namespace

Diagnostics warnings_of_control(const ParsedTape& tape, const Flow& flow) {
    return ControlChecker(tape, flow).check();
}

} // namespace mercury::autocode
