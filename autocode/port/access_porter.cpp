#include "autocode/port/access_porter.hpp"

#include "autocode/port/rewrite.hpp"
#include "autocode/translate/access/context.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using access::TypeSet;

/// The types of node at which one and the same path replaces a move.
struct PathGroup {
    access::Path path;
    TypeSet types;
};

Diagnostic refusal_at(Position position, const access::Unportable& refusal) {
    return {Severity::error, position, fmt::format("this cannot be ported: {}", refusal.what()),
            access::joined(refusal.example, "\n    ")};
}

class Porter {
public:
    Porter(const FilePlan& plan, const Contexts& contexts, const access::Family& target, Port& port)
        : plan_(plan), contexts_(contexts), association_(contexts.family, target),
          from_(*plan.family.form), to_(*target.form), port_(port) {}

    std::vector<Edit> edits_for(const ParsedTape& tape) {
        port_template_line();
        for (const Statement& each : tape.statements) {
            const auto* statement = each.as<AccessStatement>();
            if (statement == nullptr) {
                continue;
            }
            if (statement->as<MoveHead>() != nullptr) {
                const int number = plan_.move_numbers.at(statement->position);
                port_motions(plan_.moves[static_cast<std::size_t>(number)]);
            } else if (const auto* refine = statement->as<Refine>()) {
                for (const auto& setting : refine->settings) {
                    rename_parameter(setting.first);
                }
            } else if (const auto* xform = statement->as<Xform>()) {
                attempt(xform->name.position, [&] {
                    association_.require_transform(*find_named(from_.transforms, xform->name.text));
                });
            }
        }
        return std::move(edits_);
    }

private:
    template <class Action>
    void attempt(Position position, Action action) {
        try {
            action();
        } catch (const access::Unportable& refusal) {
            port_.diagnostics.push_back(refusal_at(position, refusal));
        }
    }

    void respell(const SourceWord& spelt, std::string text) {
        if (!access::same_name(spelt.text, text)) {
            edits_.push_back({spelt.position, spelt.end_column, std::move(text)});
        }
    }

    const access::Parameter* counterpart(int parameter) const {
        const std::optional<int> other = association_.parameter(parameter);
        return other ? &to_.parameters[static_cast<std::size_t>(*other)] : nullptr;
    }

    const access::Parameter* rename_parameter(const SourceWord& name) {
        const access::Parameter* other = counterpart(*find_named(from_.parameters, name.text));
        if (other != nullptr) {
            respell(name, other->name);
        } else {
            port_.diagnostics.push_back(refusal_at(
                name.position, access::Unportable(fmt::format(
                                   "{} shapes no node, so it has no counterpart", name.text))));
        }
        return other;
    }

    void port_template_line() {
        respell(plan_.line.name, to_.name);
        std::vector<bool> set(from_.parameters.size());
        for (const TemplateLine::Setting& setting : plan_.line.settings) {
            set[static_cast<std::size_t>(*find_named(from_.parameters, setting.parameter.text))] =
                true;
            if (const access::Parameter* other = rename_parameter(setting.parameter)) {
                respell(setting.value,
                        to_text(overlap({setting.least, setting.most}, other->range)));
            }
        }
        // The paths are proved for the old template's files, so the new must not allow others.
        std::string added;
        for (std::size_t own = 0; own < set.size(); ++own) {
            const access::Parameter* other = counterpart(static_cast<int>(own));
            if (other == nullptr) {
                continue;
            }
            const access::Range common = overlap(plan_.family.bounds[own], other->range);
            if (!set[own] && common != other->range) {
                added += fmt::format(", {} = {}", other->name, to_text(common));
            }
            if (association_.source().bounds[own] != contexts_.family.bounds[own]) {
                port_.diagnostics.push_back({Severity::note, plan_.line.name.position,
                                             fmt::format("{} holds only files with {} = {}",
                                                         to_.name, other->name, to_text(common))});
            }
        }
        const auto& settings = plan_.line.settings;
        const SourceWord& last = settings.empty() ? plan_.line.name : settings.back().value;
        edits_.push_back(
            {{last.position.file, last.position.line, last.end_column}, last.end_column, added});
    }

    void port_motions(const Motions& motions) {
        for (const Motion& motion : motions) {
            for (const Motion::Branch& branch : motion.branches) {
                port_motions(branch.motions);
            }
            if (motion.label) {
                attempt(motion.spelt.position, [&] { port_label(motion); });
            }
        }
    }

    std::vector<PathGroup> group_by_path(int label, const TypeSet& context) {
        std::vector<PathGroup> groups;
        for (int type = 0; type < access::size_of(from_.types); ++type) {
            const auto bit = static_cast<std::size_t>(type);
            if (!context[bit] || !association_.replacement({label, type})) {
                continue;
            }
            const access::Path& path = association_.replacement({label, type})->path;
            const auto same = ranges::find(groups, path, &PathGroup::path);
            (same != groups.end() ? *same : groups.emplace_back(PathGroup{path, {}}))
                .types.set(bit);
        }
        return groups;
    }

    /// Testing a node's type makes the lagging head catch up, which costs time. So if one group's
    /// path is right for every type it is used for all, and the card still finds the cheapest way.
    void merge_if_possible(int label, std::vector<PathGroup>& groups) const {
        TypeSet all;
        for (const PathGroup& group : groups) {
            all |= group.types;
        }
        const auto serves_all = [&](const PathGroup& group) {
            for (int type = 0; type < access::size_of(from_.types); ++type) {
                if ((all & ~group.types)[static_cast<std::size_t>(type)] &&
                    !association_.replaces({label, type}, group.path)) {
                    return false;
                }
            }
            return true;
        };
        if (const auto found = ranges::find_if(groups, serves_all); found != groups.end()) {
            groups = {PathGroup{found->path, all}};
        }
    }

    /// A move that is never made still needs a spelling that the new template can read.
    std::vector<PathGroup> groups_if_never_made(const Motion& motion) {
        port_.diagnostics.push_back(
            {Severity::warning, motion.spelt.position, "this move is never made"});
        try {
            return group_by_path(*motion.label, ~TypeSet{});
        } catch (const access::Unportable&) {
            return {};
        }
    }

    void port_label(const Motion& motion) {
        const auto context = contexts_.of_labels.find(motion.spelt.position);
        std::vector<PathGroup> groups = group_by_path(
            *motion.label, context != contexts_.of_labels.end() ? context->second : TypeSet{});
        const bool made = !groups.empty();
        if (!made) {
            groups = groups_if_never_made(motion);
        }
        merge_if_possible(*motion.label, groups);

        std::vector<std::string> branches;
        for (const PathGroup& group : groups) {
            branches.push_back(
                fmt::format("{} ({})", to_text(group.path, to_), from_.type_names(group.types)));
            if (made) {
                report(motion, group);
            }
        }
        const access::Path path = groups.empty() ? access::Path{} : groups.front().path;
        if (groups.size() > 1) {
            respell(motion.spelt, "[" + access::joined(branches, "; ") + "]");
        } else if (motion.counted && path.size() > 1) {
            respell(motion.spelt, "[" + to_text(path, to_) + "]");
        } else {
            respell(motion.spelt, to_text(path, to_));
        }
    }

    void report(const Motion& motion, const PathGroup& group) {
        const std::size_t first = port_.moves.size();
        for (int type = 0; type < access::size_of(from_.types); ++type) {
            if (!group.types[static_cast<std::size_t>(type)]) {
                continue;
            }
            const access::Replacement& best = *association_.replacement({*motion.label, type});
            const std::string& name = from_.types[static_cast<std::size_t>(type)].name;
            const auto same = std::find_if(port_.moves.begin() + static_cast<std::ptrdiff_t>(first),
                                           port_.moves.end(), [&](const PortedMove& each) {
                                               return each.old_cost == best.old_cost &&
                                                      each.new_cost == best.new_cost;
                                           });
            if (same != port_.moves.end()) {
                same->types += ", " + name;
            } else {
                port_.moves.push_back({motion.spelt.position,
                                       from_.labels[static_cast<std::size_t>(*motion.label)], name,
                                       to_text(group.path, to_), best.old_cost, best.new_cost});
            }
        }
    }

    const FilePlan& plan_;
    const Contexts& contexts_;
    access::Association association_;
    const access::Template& from_;
    const access::Template& to_;
    Port& port_;
    std::vector<Edit> edits_;
};

/// Translates the ported program, to find such errors as contents too long for the new device.
void require_translatable(std::vector<Source> sources, const access::Template& target,
                          Diagnostics& diagnostics) {
    sources.push_back({"target.template", target.origin.text});
    for (Diagnostic& each : translate(sources).diagnostics) {
        if (each.severity == Severity::error) {
            each.message =
                fmt::format("this cannot be ported: on {}, {}", target.name, each.message);
            diagnostics.push_back(std::move(each));
        }
    }
}

} // namespace

Port port(std::span<const Source> sources, const access::Family& target) {
    Port result;
    Program program = translate(sources);
    if (has_errors(program.diagnostics)) {
        return {{}, {}, std::move(program.diagnostics)};
    }
    if (!program.file_plan) {
        return {
            {}, {}, {{Severity::error, {}, "the program has no template line, and so no file"}}};
    }
    const FilePlan& plan = *program.file_plan;
    const ParsedTape tape = parse(sources);
    const Contexts contexts = find_contexts(tape, plan);
    std::vector<Edit> edits;
    try {
        edits = Porter(plan, contexts, target, result).edits_for(tape);
    } catch (const access::Unportable& refusal) {
        result.diagnostics.push_back(refusal_at(plan.line.name.position, refusal));
    }
    if (contexts.machine_order) {
        result.diagnostics.push_back(refusal_at(
            *contexts.machine_order,
            access::Unportable("it drives the file by the old template's numbers",
                               {"Use moveh, readw, writew and on node in place of the order."})));
    }

    std::vector<Source> rewritten = rewrite(sources, edits);
    for (const auto& each : tape.templates) {
        rewritten[static_cast<std::size_t>(each.first)].text.clear();
    }
    if (!has_errors(result.diagnostics)) {
        require_translatable(rewritten, *target.form, result.diagnostics);
    }
    for (int file = 0; file < access::size_of(rewritten) && !has_errors(result.diagnostics);
         ++file) {
        if (!tape.templates.contains(file)) {
            result.sources.push_back(std::move(rewritten[static_cast<std::size_t>(file)]));
        }
    }
    return result;
}

} // namespace mercury::autocode
