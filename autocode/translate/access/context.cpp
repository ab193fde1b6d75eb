#include "autocode/translate/access/context.hpp"

#include "autocode/translate/flow.hpp"
#include "devices/access/file_card.hpp"
#include "devices/access/reach.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>
#include <set>

namespace mercury::autocode {
namespace {

using access::TypeSet;

bool drives_file_card(const Statement& statement) {
    const auto* order = statement.as<MachineOrder>();
    return order != nullptr && order->digits / 100 == 9 && order->digits / 10 <= 97 &&
           order->digits % 10 == access::file_channel.value;
}

/// Applies those settings that are plain numbers, and reports any that cannot be made.
void refine_by_numbers(const Refine& refine, access::Family& family, Diagnostics& errors) {
    for (const auto& [parameter, value] : refine.settings) {
        const std::optional<IndexExpression> whole = value.as_indices();
        if (whole && whole->is_constant()) {
            const int number = static_cast<int>(
                std::clamp<std::int64_t>(whole->constant, -1'000'000'000, 1'000'000'000));
            try {
                family.refine(*find_named(family.form->parameters, parameter.text),
                              {number, number});
            } catch (const BadInput& bad) {
                errors.push_back({Severity::error, value.position, bad.what()});
            }
        }
    }
}

/// Follows the start of the program for as long as it has only one way to go and leaves the head
/// alone.
access::Family opening_family(const ParsedTape& tape, const Flow& flow, access::Family family) {
    Diagnostics reported_later;
    std::set<std::size_t> seen;
    for (std::size_t block = *flow.entry;
         block < tape.statements.size() && seen.insert(block).second;
         block = flow.successors[block].front()) {
        const auto* statement = tape.statements[block].as<AccessStatement>();
        if (const Refine* refine = statement != nullptr ? statement->as<Refine>() : nullptr) {
            refine_by_numbers(*refine, family, reported_later);
        } else if (statement != nullptr && !statement->is_directive()) {
            break;
        }
        if (flow.successors[block].size() != 1) {
            break;
        }
    }
    return family;
}

class ContextFinder {
public:
    ContextFinder(const ParsedTape& tape, const FilePlan& plan, const Flow& flow, Contexts& result)
        : tape_(tape), plan_(plan), form_(*plan.family.form), flow_(flow), reach_(result.family),
          result_(result), arriving_(flow.successors.size()) {}

    void find() {
        arrive(*flow_.entry, reach_.start());
        while (!waiting_.empty()) {
            pass_through(waiting_.extract(waiting_.begin()).value());
        }
        // Only now is each context whole, and a verdict on it sound.
        reporting_ = true;
        for (std::size_t block = 0; block < tape_.statements.size(); ++block) {
            pass_through(block);
        }
    }

private:
    void arrive(std::size_t block, const TypeSet& types) {
        if ((types & ~arriving_[block]).any()) {
            arriving_[block] |= types;
            waiting_.insert(block);
        }
    }

    template <class Test>
    TypeSet types_where(Test test) const {
        TypeSet types;
        for (std::size_t type = 0; type < form_.types.size(); ++type) {
            types[type] = std::invoke(test, form_.types[type]);
        }
        return types;
    }

    void pass_through(std::size_t block) {
        TypeSet types = arriving_[block];
        const Statement* statement =
            block < tape_.statements.size() ? &tape_.statements[block] : nullptr;
        if (const auto* access = statement ? statement->as<AccessStatement>() : nullptr) {
            if (!access->is_directive()) {
                result_.of_statements[access->position] = types;
            }
            if (const auto* test = access->as<OnNode>()) {
                return branch(*test, access->position, types, flow_.successors[block]);
            }
            types = after(*access, types);
        } else if (statement != nullptr && drives_file_card(*statement) && types.any()) {
            result_.machine_order = statement->position;
            types = types_where([](const access::NodeType&) { return true; });
        }
        for (const std::size_t next : flow_.successors[block]) {
            arrive(next, types);
        }
    }

    /// `failure` says what is wrong with the nodes where the command fails.
    void judge(Position position, const TypeSet& context, const TypeSet& failing, bool certain,
               const std::string& failure) {
        if (!reporting_ || failing.none()) {
            return;
        }
        if (certain) {
            result_.errors.push_back({Severity::error, position,
                                      fmt::format("this cannot succeed: the head is at {}, {}",
                                                  form_.type_names(context, " or "), failure)});
        } else {
            result_.warnings.push_back({Severity::warning, position,
                                        fmt::format("this fails if the head is at {}, {}",
                                                    form_.type_names(failing, " or "), failure)});
        }
    }

    TypeSet require(Position position, const TypeSet& context, const TypeSet& allowed,
                    const std::string& failure) {
        judge(position, context, context & ~allowed, (context & allowed).none(), failure);
        return context & allowed;
    }

    void branch(const OnNode& test, Position position, const TypeSet& context,
                const std::vector<std::size_t>& destinations) {
        TypeSet listed;
        for (std::size_t way = 0; way < test.ways.size() && way < destinations.size(); ++way) {
            const std::optional<int> type = find_named(form_.types, test.ways[way].type.text);
            const TypeSet taking = type ? TypeSet{}.set(static_cast<std::size_t>(*type)) : ~listed;
            arrive(destinations[way], context & taking);
            listed |= taking;
        }
        require(position, context, listed, "which is not in the list");
    }

    TypeSet after(const AccessStatement& statement, const TypeSet& context) {
        const Position position = statement.position;
        if (statement.as<MoveHead>() != nullptr) {
            return after_move(position, context);
        }
        if (statement.as<ReadWord>() != nullptr) {
            return require(position, context, types_where(&access::NodeType::readable),
                           "which cannot be read");
        }
        if (statement.as<WriteWord>() != nullptr) {
            return require(position, context, types_where(&access::NodeType::writable),
                           "which cannot be written");
        }
        if (const auto* xform = statement.as<Xform>()) {
            const auto which =
                static_cast<std::size_t>(*find_named(form_.transforms, xform->name.text));
            const TypeSet& allowed = form_.transforms[which].context;
            return require(position, context, allowed,
                           "and the transform is made at " + form_.type_names(allowed, " or "));
        }
        if (const auto* refine = statement.as<Refine>(); refine && reporting_ && context.any()) {
            access::Family family = result_.family;
            refine_by_numbers(*refine, family, result_.errors);
        }
        return context;
    }

    /// A moveh is in error only if every way through it fails.
    TypeSet after_move(Position position, const TypeSet& context) {
        failures_.clear();
        const auto number = static_cast<std::size_t>(plan_.move_numbers.at(position));
        const TypeSet reached = after(plan_.moves[number], position, context);
        for (const auto& [place, failure] : failures_) {
            if (reached.any() || place == last_failure_) {
                judge(place, failure.types, failure.types, reached.none(), failure.reason);
            }
        }
        return reached;
    }

    void note_failure(Position position, const TypeSet& types, std::string failure) {
        if (reporting_ && types.any()) {
            failures_[position] = {failures_[position].types | types, std::move(failure)};
            last_failure_ = position;
        }
    }

    TypeSet after(const Motions& motions, Position position, TypeSet types) {
        for (const Motion& motion : motions) {
            for (int time = 0; time < motion.times; ++time) {
                const TypeSet before = std::exchange(types, after_one(motion, position, types));
                if (before == types) {
                    break;
                }
            }
        }
        return types;
    }

    TypeSet after_one(const Motion& motion, Position position, TypeSet types) {
        if (motion.label) {
            result_.of_labels[motion.spelt.position] |= types;
            note_failure(motion.spelt.position, reach_.may_lack(*motion.label, types),
                         "with no arc " + form_.labels[static_cast<std::size_t>(*motion.label)]);
            return reach_.after(*motion.label, types);
        }
        if (motion.branches.empty()) {
            return types;
        }
        TypeSet reached;
        for (const Motion::Branch& branch : motion.branches) {
            const TypeSet taking = types & branch.types.value_or(types);
            reached |= after(branch.motions, position, taking);
            types &= ~taking;
        }
        note_failure(position, types, "which is not in the list");
        return reached;
    }

    struct Failure {
        TypeSet types;
        std::string reason;
    };

    const ParsedTape& tape_;
    const FilePlan& plan_;
    const access::Template& form_;
    const Flow& flow_;
    access::Reach reach_;
    Contexts& result_;

    std::vector<TypeSet> arriving_;
    std::set<std::size_t> waiting_;
    bool reporting_ = false;
    std::map<Position, Failure> failures_;
    Position last_failure_;
};

} // namespace

Contexts find_contexts(const ParsedTape& tape, const FilePlan& plan) {
    Contexts result{plan.family};
    const std::optional<Flow> flow = trace_flow(tape);
    if (flow && flow->entry) {
        result.family = opening_family(tape, *flow, plan.family);
        try {
            ContextFinder(tape, plan, *flow, result).find();
        } catch (const BadInput& bad) {
            result.errors.push_back({Severity::error, plan.line.name.position, bad.what()});
        }
    }
    return result;
}

} // namespace mercury::autocode
