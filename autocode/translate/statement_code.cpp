#include "autocode/translate/statement_code.hpp"

#include "autocode/translate/access/code.hpp"
#include "autocode/translate/cycle_code.hpp"
#include "autocode/translate/expression_code.hpp"
#include "autocode/translate/index_code.hpp"
#include "autocode/translate/machine_order_code.hpp"
#include "autocode/translate/text_code.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

class StatementCode {
public:
    StatementCode(ChapterCode& code, Program& program)
        : code_(code), program_(program), cycles_(code, program.diagnostics) {}

    void translate(const Statement& statement) {
        code_.begin_statement(statement.position);
        if (statement.label) {
            code_.define(*statement.label);
        }
        position_ = statement.position;
        try {
            if (statement.broken_cycle) {
                cycles_.open_broken();
            }
            std::visit([this](const auto& body) { write(body); }, statement.body);
            if (statement.query) {
                write_query(statement);
            }
            if (statement.warning) {
                program_.diagnostics.push_back(*statement.warning);
            }
        } catch (const SourceError& error) {
            program_.diagnostics.push_back(statement.advice.value_or(error.diagnostic));
        }
    }

    void finish() { cycles_.finish(); }

private:
    // These were dealt with before the chapter was begun.
    void write(const Reservation&) {}
    void write(const Directive&) {}

    void write(const Assignment& assignment) {
        ExpressionCode expressions(code_);
        if (const auto* index = std::get_if<Index>(&assignment.target)) {
            const IndexExpression value = *assignment.value.as_indices();
            guard_index(code_, value, assignment.value.position, index->letter);
            load_index(code_, value);
        } else {
            expressions.load(assignment.value, assignment.rounded);
        }
        expressions.store(assignment.target);
    }

    void write(const Call& call) {
        for (const Signature& signature : signatures()) {
            if (signature.routine == call.routine && signature.channel != 0) {
                program_.channels[static_cast<std::size_t>(signature.channel)] = true;
            }
        }
        ExpressionCode(code_).call(call);
    }

    void write(const Quickie& quickie) { code_.keep_quickie(*quickie.function, position_); }

    void write(const Jump& jump) {
        if (!jump.condition) {
            code_.emit(590, jump.label);
            return;
        }
        using Relation = Condition::Relation;
        const auto& [left, relation, right] = *jump.condition;
        const bool equality = jump.condition->is_equality();
        // The machine can jump on ≠ and ≥. The other two are their opposites: a > b is not b ≥ a.
        const bool opposite = relation == Relation::equal || relation == Relation::greater;
        const Expression& first = relation == Relation::greater ? right : left;
        const Expression& second = relation == Relation::greater ? left : right;

        int test = equality ? 280 : 290;
        if (const auto sides = as_index_comparison(code_, first, second)) {
            (equality ? compare_indices : order_indices)(code_, sides->first, sides->second);
        } else {
            ExpressionCode(code_).load_difference(first, second);
            if (equality) {
                code_.emit(900, -min_exponent); // Zero is known by its exponent.
            } else {
                test = 490;
            }
        }
        if (opposite) {
            code_.emit(test, code_.here() + 2);
        }
        code_.emit(opposite ? 590 : test, jump.label);
    }

    void write(const ComputedJump& jump) {
        code_.trap(Routine::jump_to_index);
        code_.parameter(Parameter::index, index_address(jump.index.letter).value);
    }

    void write(const KeepLabel& keep) {
        if (const auto* label = std::get_if<Label>(&keep.label)) {
            code_.emit(300, *label);
        } else {
            code_.trap(Routine::find_label);
            code_.parameter(Parameter::index,
                            index_address(std::get<Index>(keep.label).letter).value);
        }
        code_.emit(210, index_address(keep.target.letter));
    }

    void write(const Check& check) {
        ExpressionCode expressions(code_);
        const LongOperand tolerance = expressions.in_a_long(check.tolerance, resident::arguments);
        expressions.load_difference(check.x, check.y);
        code_.emit(490, code_.here() + 2);
        code_.emit(520, ExpressionCode::constant(-1));
        code_.emit(450, tolerance);
        code_.emit(490, code_.here() + 2);
        code_.emit(590, check.label);
    }

    void write(const Cycle& cycle) { cycles_.open(cycle, position_); }

    void write(const IntStep& step) {
        std::vector<LongOperand> groups;
        int most_equations = main_variable_count;
        for (const char letter : {'f', 'g', 'h', 'y'}) {
            const Group* group = find_group(code_.groups(), letter);
            if (group == nullptr) {
                throw SourceError(position_,
                                  fmt::format("int step needs variables reserved for {}", letter),
                                  "Reserve f, g, h and y, each up to the number of equations.");
            }
            groups.push_back({group->first});
            most_equations = std::min(most_equations, group->count - 1);
        }
        code_.trap(Routine::step_begin);
        code_.parameter(Parameter::literal, most_equations);
        const MediumAddress again = code_.here();
        code_.emit(102, code_.here() + 2);
        code_.emit(590, step.label);
        code_.trap(Routine::step_stage);
        for (const LongOperand& group : groups) {
            code_.parameter(group);
        }
        code_.emit(80, again);
    }

    void write(const ChapterJump& jump) {
        code_.far_references.push_back({code_.here(), code_.here() + 1, jump});
        code_.emit(101);
        code_.emit(300);
        call_resident(jump.down ? resident::down : resident::across);
    }

    void write(const MachineOrder& order) {
        translate_machine_order(code_, order);
        if (order.digits / 100 == 9 && b_is_named(order.digits / 10)) {
            program_.channels[static_cast<std::size_t>(order.digits % 10)] = true;
        }
    }

    void write(const Text& text) {
        if (!text.title) {
            translate_caption(code_, punch_text(text, program_.diagnostics));
        }
    }

    void write(const AccessStatement& statement) { translate_access(code_, statement, program_); }

    void write(Keyword keyword) {
        switch (keyword) {
        case Keyword::repeat:
            return cycles_.close(position_);
        case Keyword::newline:
            code_.emit(620, tape_code::carriage_return);
            return code_.emit(620, tape_code::line_feed);
        case Keyword::space:
            return code_.emit(620, tape_code::space);
        case Keyword::hoot:
            return code_.trap(Routine::hoot);
        case Keyword::end:
            return code_.trap(Routine::end);
        case Keyword::halt:
            return code_.emit(990);
        case Keyword::up:
            return call_resident(resident::up);
        case Keyword::preserve:
            return call_resident(resident::preserve);
        case Keyword::restore:
            return call_resident(resident::restore);
        case Keyword::rmp:
            return code_.trap(Routine::next_load);
        case Keyword::psa:
            return code_.report_space(position_);
        case Keyword::none:
        case Keyword::close:
        case Keyword::double_length:
            return;
        }
    }

    void call_resident(ShortAddress entry) {
        code_.emit(104, code_.here() + 2);
        code_.emit(590, as_medium(entry));
    }

    void write_query(const Statement& statement) {
        std::vector<Factor> results;
        if (const Place* target = statement.target()) {
            results = {as_factor(*target)};
        } else {
            const std::vector<Argument>& pair = statement.as<Call>()->arguments;
            results = {*pair[0].expression.lone_factor(), *pair[1].expression.lone_factor()};
        }
        write(Keyword::newline);
        for (const Factor& result : results) {
            const bool index = std::holds_alternative<Index>(result);
            Call print{Routine::print};
            for (const Factor& argument :
                 {result, Factor{Number{index ? 1.0 : 0.0}}, Factor{Number{index ? 0.0 : 10.0}}}) {
                print.arguments.push_back({Argument::Kind::value, Expression::of(argument)});
            }
            write(print);
        }
    }

    ChapterCode& code_;
    Program& program_;
    CycleCode cycles_;
    Position position_;
};

} // namespace

std::vector<FarReference> translate_chapter(Chapter& chapter,
                                            std::span<const Statement* const> statements,
                                            Position close_position, Program& program,
                                            Extent extent) {
    ChapterCode code(chapter, program.diagnostics);
    StatementCode writer(code, program);
    for (const Statement* statement : statements) {
        writer.translate(*statement);
    }
    if (extent == Extent::unfinished) {
        return {};
    }
    writer.finish();
    code.begin_statement(close_position);
    code.trap(chapter.number == 0 ? Routine::end : Routine::unclosed_chapter);
    code.finish();
    return std::move(code.far_references);
}

} // namespace mercury::autocode
