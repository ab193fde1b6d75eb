#include "autocode/translate/access/plan.hpp"

#include "devices/access/graph.hpp"
#include "devices/access/library.hpp"
#include "devices/access/words.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using access::Template;

/// Its place among `items`, which are the template's things of that kind.
template <class Item>
int look_up(const SourceWord& name, std::string_view kind, const std::vector<Item>& items,
            const Template& form) {
    if (const std::optional<int> found = access::find_named(items, name.text)) {
        return *found;
    }
    throw SourceError(name.position,
                      fmt::format("template {} has no {} {}", form.name, kind, name.text),
                      fmt::format("It has {}.", access::names_of(items)));
}

[[noreturn]] void rethrow_at(Position position, const access::BadText& bad) {
    throw SourceError(position, bad.diagnostic.message, bad.diagnostic.remedy);
}

/// The user's own come first, so that they can stand in for the built-in ones.
access::Family family_called(const SourceWord& name, const ParsedTape& tape) {
    for (const auto& [file, text] : tape.templates) {
        try {
            if (access::find_named(access::template_names(text), name.text)) {
                return access::load_template(text, name.text);
            }
        } catch (const access::BadText& bad) {
            const Position& at = bad.diagnostic.position;
            if (bad.source_name != text.name) {
                throw SourceError(name.position, bad.what());
            }
            rethrow_at({file, at.line, at.column}, bad);
        }
    }
    try {
        return access::built_in_template(name.text);
    } catch (const BadInput& bad) {
        throw SourceError(name.position, bad.what(),
                          "For one of your own, name its .template file after the program.");
    }
}

Motions resolve_steps(const std::vector<MoveHead::Step>& steps, const Template& form) {
    Motions motions;
    for (const MoveHead::Step& step : steps) {
        Motion& motion = motions.emplace_back(
            Motion{step.times.value_or(1), step.times.has_value(), {}, {}, step.label});
        if (!step.label.text.empty()) {
            motion.label = look_up(step.label, "arc", form.labels, form);
        }
        for (const MoveHead::Branch& branch : step.branches) {
            access::TypeSet types;
            for (const SourceWord& type : branch.types) {
                types.set(static_cast<std::size_t>(look_up(type, "node type", form.types, form)));
            }
            motion.branches.push_back({resolve_steps(branch.steps, form),
                                       types.any() ? std::optional(types) : std::nullopt});
        }
    }
    return motions;
}

void look_up_names(const AccessStatement& statement, FilePlan& plan) {
    const Template& form = *plan.family.form;
    if (const auto* move = statement.as<MoveHead>()) {
        plan.move_numbers[statement.position] = access::size_of(plan.moves);
        plan.moves.push_back(resolve_steps(move->steps, form));
    } else if (const auto* test = statement.as<OnNode>()) {
        for (const OnNode::Way& way : test->ways) {
            if (!way.type.text.empty()) {
                look_up(way.type, "node type", form.types, form);
            }
        }
    } else if (const auto* refine = statement.as<Refine>()) {
        for (const auto& setting : refine->settings) {
            look_up(setting.first, "parameter", form.parameters, form);
        }
    } else if (const auto* xform = statement.as<Xform>()) {
        const int which = look_up(xform->name, "xform", form.transforms, form);
        const auto& formals = form.transforms[static_cast<std::size_t>(which)].arguments;
        if (formals.size() != xform->arguments.size()) {
            throw SourceError(xform->name.position,
                              fmt::format("xform {} takes {}", xform->name.text,
                                          formals.empty() ? "no arguments"
                                                          : "(" + access::joined(formals) + ")"));
        }
    } else if (const auto* line = statement.as<TemplateLine>();
               line != nullptr && line->name.position != plan.line.name.position) {
        throw SourceError(statement.position,
                          fmt::format("a program has one file, and line {} has named its template",
                                      plan.line.name.position.line));
    }
}

void gather_contents(const std::vector<const AccessStatement*>& statements, FilePlan& plan) {
    Source text;
    std::vector<Position> lines;
    bool refined = false;
    for (const AccessStatement* statement : statements) {
        refined = refined || statement->as<Refine>() != nullptr;
        if (const auto* line = statement->as<ContentsLine>()) {
            text.text += line->text + "\n";
            lines.push_back(statement->position);
        }
    }
    try {
        if (!lines.empty()) {
            plan.contents = access::read_contents(text, plan.family);
        } else if (!refined) {
            access::blank_graph(plan.family);
        }
    } catch (const access::BadText& bad) {
        const Position& within = bad.diagnostic.position;
        Position at = lines[static_cast<std::size_t>(std::max(within.line, 1) - 1)];
        at.column = std::max(at.column, within.column);
        rethrow_at(at, bad);
    } catch (const BadInput& bad) {
        throw SourceError(plan.line.name.position, bad.what());
    }
}

} // namespace

void apply_settings(access::Family& family, const std::vector<TemplateLine::Setting>& settings) {
    for (const TemplateLine::Setting& setting : settings) {
        try {
            family.refine(
                look_up(setting.parameter, "parameter", family.form->parameters, *family.form),
                {setting.least, setting.most});
        } catch (const BadInput& bad) {
            throw SourceError(setting.value.position, bad.what());
        }
    }
}

std::shared_ptr<FilePlan> plan_file(const ParsedTape& tape, Diagnostics& diagnostics) {
    std::vector<const AccessStatement*> statements;
    const TemplateLine* line = nullptr;
    for (const Statement& statement : tape.statements) {
        if (const auto* access = statement.as<AccessStatement>()) {
            statements.push_back(access);
            line = line != nullptr ? line : access->as<TemplateLine>();
        }
    }
    if (line == nullptr) {
        // After an error, the template line may be the one that could not be read.
        if (!statements.empty() && !has_errors(diagnostics)) {
            diagnostics.push_back({Severity::error, statements.front()->position,
                                   "the program has not said what kind of file it works on",
                                   "Begin with a line such as template tape. "
                                   "mercury access list shows them all."});
        }
        return nullptr;
    }

    const std::size_t known = diagnostics.size();
    const auto attempt = [&](const auto& action) {
        try {
            action();
        } catch (const SourceError& error) {
            diagnostics.push_back(error.diagnostic);
        }
    };
    auto plan = std::make_shared<FilePlan>(FilePlan{*line, {}});
    plan->awaits_command = tape.typed && ranges::all_of(statements, &AccessStatement::is_directive);
    attempt([&] {
        plan->family = family_called(line->name, tape);
        apply_settings(plan->family, line->settings);
        for (const AccessStatement* statement : statements) {
            attempt([&] { look_up_names(*statement, *plan); });
        }
        gather_contents(statements, *plan);
    });
    return diagnostics.size() == known ? plan : nullptr;
}

} // namespace mercury::autocode
