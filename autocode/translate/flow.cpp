#include "autocode/translate/flow.hpp"

#include "autocode/translate/outline.hpp"
#include "emu/support/ranges.hpp"

#include <map>
#include <set>

namespace mercury::autocode {
namespace {

/// The index that a statement may set to anything but a label written in it.
const Index* index_worked_out(const Statement& statement) {
    if (const auto* keep = statement.as<KeepLabel>()) {
        return std::holds_alternative<Index>(keep->label) ? &keep->target : nullptr;
    }
    if (const auto* order = statement.as<MachineOrder>()) {
        return std::get_if<Index>(std::get_if<Factor>(&order->operand));
    }
    return std::get_if<Index>(statement.target());
}

class FlowTracer {
public:
    explicit FlowTracer(const ParsedTape& tape) : first_(tape.statements.data()) {
        flow_.successors.resize(tape.statements.size());
        stop_ = junction();
        after_down_ = junction();
        for (const Statement& statement : tape.statements) {
            if (const Index* index = index_worked_out(statement)) {
                worked_out_.insert(index->letter);
            }
        }
    }

    std::optional<Flow> trace(const std::vector<LoadText>& loads) {
        next_load_ = stop_;
        for (auto load = loads.rbegin(); load != loads.rend(); ++load) {
            load_ = &*load;
            std::size_t start = stop_;
            for (const ChapterText& chapter : load->chapters) {
                trace_chapter(chapter);
                if (chapter.number == 0 && !chapter.statements.empty()) {
                    start = block_of(chapter.statements.front());
                }
            }
            flow_.entry = next_load_ = start;
        }
        return complete_ ? std::optional(std::move(flow_)) : std::nullopt;
    }

private:
    /// Where the jumps of one chapter may go when their destination is worked out as it runs.
    struct Unknowns {
        std::size_t any_label;
        std::size_t any_statement;
        std::size_t any_int_step;
        bool has_int_step;
    };

    std::size_t block_of(const Statement* statement) const {
        return static_cast<std::size_t>(statement - first_);
    }
    std::size_t junction() {
        flow_.successors.emplace_back();
        return flow_.successors.size() - 1;
    }
    void join(std::size_t from, std::size_t to) { flow_.successors[from].push_back(to); }

    std::size_t labelled(const ChapterText& chapter, int number) {
        const auto [entry, fresh] = labels_.try_emplace(&chapter);
        for (std::size_t at = 0; fresh && at < chapter.statements.size(); ++at) {
            if (const std::optional<Label>& label = chapter.statements[at]->label) {
                entry->second.emplace(label->number, block_of(chapter.statements[at]));
            }
        }
        const auto found = entry->second.find(number);
        complete_ = complete_ && found != entry->second.end();
        return found != entry->second.end() ? found->second : stop_;
    }

    /// A junction that leads to each label that the chapter keeps in an index.
    std::size_t kept_in(const ChapterText& chapter, char letter) {
        const auto [entry, fresh] = kept_.try_emplace({&chapter, letter});
        return entry->second = fresh ? junction() : entry->second;
    }

    std::size_t far_label(const ChapterText& from, const ChapterJump& jump) {
        const ChapterText* to = load_->find(jump.chapter, jump.programme.value_or(from.programme));
        complete_ = complete_ && to != nullptr;
        return to != nullptr ? labelled(*to, jump.label.number) : stop_;
    }

    void trace_chapter(const ChapterText& chapter) {
        const Unknowns unknowns{junction(), junction(), junction(),
                                ranges::any_of(chapter.statements, &Statement::as<IntStep>)};
        std::vector<std::size_t> cycles;
        for (std::size_t at = 0; at < chapter.statements.size(); ++at) {
            const Statement& statement = *chapter.statements[at];
            const std::size_t block = block_of(&statement);
            const std::size_t next =
                at + 1 < chapter.statements.size() ? block_of(chapter.statements[at + 1]) : stop_;
            join(unknowns.any_statement, block);
            if (statement.label) {
                join(unknowns.any_label, block);
            }
            if (statement.as<Cycle>() != nullptr) {
                cycles.push_back(next);
            } else if (statement.is(Keyword::repeat) && !cycles.empty()) {
                join(block, cycles.back());
                cycles.pop_back();
            }
            if (trace_jumps(chapter, statement, next, unknowns)) {
                join(block, next);
            }
        }
    }

    /// Returns whether control may also go straight on.
    bool trace_jumps(const ChapterText& chapter, const Statement& statement, std::size_t next,
                     const Unknowns& unknowns) {
        const std::size_t block = block_of(&statement);
        const auto leave_for = [&](std::size_t to, bool also_on = false) {
            join(block, to);
            return also_on;
        };
        if (const auto* jump = statement.as<Jump>()) {
            return leave_for(labelled(chapter, jump->label.number), jump->condition.has_value());
        }
        if (const auto* check = statement.as<Check>()) {
            return leave_for(labelled(chapter, check->label.number), true);
        }
        if (const auto* jump = statement.as<ComputedJump>()) {
            const char letter = jump->index.letter;
            return leave_for(worked_out_.contains(letter) ? unknowns.any_label
                                                          : kept_in(chapter, letter));
        }
        if (const auto* keep = statement.as<KeepLabel>()) {
            if (const auto* label = std::get_if<Label>(&keep->label)) {
                join(kept_in(chapter, keep->target.letter), labelled(chapter, label->number));
            }
        }
        if (const auto* step = statement.as<IntStep>()) {
            join(unknowns.any_int_step, block);
            join(unknowns.any_int_step, next);
            return leave_for(labelled(chapter, step->label.number));
        }
        if (const auto* far = statement.as<ChapterJump>()) {
            join(after_down_, far->down ? next : stop_);
            return leave_for(far_label(chapter, *far));
        }
        if (const auto* order = statement.as<MachineOrder>(); order != nullptr && order->jumps()) {
            constexpr int return_from_equations = 592;
            const bool returns = order->digits == return_from_equations && unknowns.has_int_step;
            return leave_for(returns ? unknowns.any_int_step : unknowns.any_statement,
                             order->digits / 10 != 59);
        }
        if (const Ways ways = statement.ways(); !ways.empty()) {
            flow_.successors[block].clear(); // A chapter may serve several loads.
            for (const std::optional<Label>& way : ways) {
                join(block, way ? labelled(chapter, way->number) : next);
            }
            return false;
        }
        if (statement.is(Keyword::up) || statement.is(Keyword::rmp)) {
            return leave_for(statement.is(Keyword::up) ? after_down_ : next_load_);
        }
        return !statement.is(Keyword::end);
    }

    const Statement* first_;
    Flow flow_;
    const LoadText* load_ = nullptr;
    std::map<const ChapterText*, std::map<int, std::size_t>> labels_;
    std::map<std::pair<const ChapterText*, char>, std::size_t> kept_;
    std::set<char> worked_out_;
    std::size_t stop_ = 0;
    std::size_t after_down_ = 0;
    std::size_t next_load_ = 0;
    bool complete_ = true;
};

} // namespace

std::optional<Flow> trace_flow(const ParsedTape& tape) {
    Diagnostics diagnostics;
    const std::vector<LoadText> loads = outline(tape.statements, diagnostics);
    return has_errors(diagnostics) ? std::nullopt : FlowTracer(tape).trace(loads);
}

std::string on_line(const ParsedTape& tape, Position named, Position from) {
    return !tape.typed && named.file == from.file ? " on line " + std::to_string(named.line) : "";
}

} // namespace mercury::autocode
