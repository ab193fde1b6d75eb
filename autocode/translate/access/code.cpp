#include "autocode/translate/access/code.hpp"

#include "autocode/translate/access/context.hpp"
#include "autocode/translate/expression_code.hpp"
#include "devices/access/file_card.hpp"

namespace mercury::autocode {
namespace {

class FileCode {
public:
    FileCode(ChapterCode& code, const FilePlan& plan, Position position)
        : code_(code), plan_(plan), form_(*plan.family.form), position_(position) {}

    void operator()(const TemplateLine&) {}
    void operator()(const ContentsLine&) {}

    void operator()(const MoveHead&) {
        const int number = plan_.move_numbers.at(position_);
        code_.trap(Routine::file_move);
        code_.parameter(Parameter::literal, number / moves_in_bank);
        code_.parameter(Parameter::literal, number % moves_in_bank);
    }

    void operator()(const ReadWord& read) {
        const bool index = std::holds_alternative<Index>(read.target);
        ExpressionCode(code_).call(
            {index ? Routine::file_read_index : Routine::file_read, {}, read.target});
    }

    /// Unrounded, so that a count or a key goes to the file as the whole number that it is.
    void operator()(const WriteWord& write) { call(Routine::file_write, {write.value}); }

    void operator()(const OnNode& test) {
        code_.emit(900 + access::file_channel.value, 0);
        std::vector<MediumAddress> to_next;
        for (const OnNode::Way& way : test.ways) {
            if (!way.type.text.empty()) {
                code_.emit(370, *find_named(form_.types, way.type.text));
                code_.emit(280, code_.here() + 2);
            }
            if (way.label) {
                code_.emit(590, *way.label);
            } else {
                to_next.push_back(code_.emit_forward(590));
            }
        }
        if (!test.ways.back().type.text.empty()) {
            code_.trap(Routine::unlisted_node);
        }
        for (const MediumAddress jump : to_next) {
            code_.land(jump);
        }
    }

    void operator()(const Refine& refine) {
        for (const auto& [parameter, value] : refine.settings) {
            call(Routine::file_refine,
                 {number(*find_named(form_.parameters, parameter.text)), value});
        }
    }

    void operator()(const Xform& xform) {
        std::vector<Expression> arguments{number(*find_named(form_.transforms, xform.name.text))};
        arguments.insert(arguments.end(), xform.arguments.begin(), xform.arguments.end());
        call(Routine::file_transform, arguments);
    }

private:
    static Expression number(int value) {
        return Expression::of(Number{static_cast<double>(value)});
    }

    void call(Routine routine, const std::vector<Expression>& arguments) {
        Call made{routine};
        made.rounded = false;
        for (const Expression& argument : arguments) {
            made.arguments.push_back({Argument::Kind::value, argument});
        }
        ExpressionCode(code_).call(made);
    }

    ChapterCode& code_;
    const FilePlan& plan_;
    const access::Template& form_;
    Position position_;
};

} // namespace

void plan_access(const ParsedTape& tape, Program& program) {
    const bool readable = !has_errors(program.diagnostics);
    program.file_plan = plan_file(tape, program.diagnostics);
    if (!program.file_plan) {
        return;
    }
    program.channels[access::file_channel.value] = true;
    // At the prompt, earlier entries have left the head somewhere that the text does not show.
    if (readable && !tape.typed) {
        const Contexts contexts = find_contexts(tape, *program.file_plan);
        program.diagnostics.insert(program.diagnostics.end(), contexts.errors.begin(),
                                   contexts.errors.end());
    }
}

void translate_access(ChapterCode& code, const AccessStatement& statement, const Program& program) {
    if (program.file_plan) {
        std::visit(FileCode(code, *program.file_plan, statement.position), statement.body);
    }
}

} // namespace mercury::autocode
