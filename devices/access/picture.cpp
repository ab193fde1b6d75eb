#include "devices/access/picture.hpp"

#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::access {
namespace {

constexpr int max_nesting = 24;
constexpr int max_picture_items = 4 * max_sites;

class PictureReader {
public:
    PictureReader(const Template& form, const std::vector<Parameter>& parameters,
                  const std::vector<Macro>& macros)
        : form_(form), parameters_(parameters), macros_(macros) {}

    Picture read(Words& words) {
        sequence(words, {});
        picture_.scopes.push_back({"", 0, sites(), 0});
        return std::move(picture_);
    }

private:
    using Op = Instruction::Kind;
    using Actuals = std::vector<std::pair<std::string, Count>>;

    int sites() const { return size_of(picture_.site_depths); }
    int here() const { return size_of(picture_.layout.program); }
    Instruction& at(int place) { return picture_.layout.program[place]; }
    int emit(Instruction instruction) {
        picture_.layout.program.push_back(std::move(instruction));
        return here() - 1;
    }

    // Each of these returns whether what it read is sure to yield a node.

    bool sequence(Words& words, const Actuals& actuals) {
        if (++nesting_ > max_nesting) {
            words.refuse_last(fmt::format("brackets and macros go more than {} deep", max_nesting),
                              "A macro cannot use itself.");
        }
        bool solid = false;
        while (words.at_name() || words.at("[") || words.at("{")) {
            if (++items_ > max_picture_items || sites() == max_sites) {
                words.refuse_next(
                    fmt::format("the picture is too large to expand: with its macros written out "
                                "it may name {} nodes, in {} items",
                                max_sites, max_picture_items),
                    "Repeat nodes with a bracket, as in [D]100.");
            }
            if (words.take("[")) {
                solid |= iteration(words, actuals);
            } else if (words.take("{")) {
                solid |= choice(words, actuals);
            } else {
                solid |= named(words, actuals);
            }
        }
        --nesting_;
        return solid;
    }

    bool iteration(Words& words, const Actuals& actuals) {
        if (++iterations_ > max_bracket_depth) {
            words.refuse_last(fmt::format("[ ] go more than {} deep", max_bracket_depth));
        }
        emit({Op::enter});
        const int test = emit({Op::test});
        ++depth_;
        const bool solid = sequence(words, actuals);
        --depth_;
        --iterations_;
        words.require("]");
        if (!solid) {
            words.refuse_last("this bracket might repeat nothing at all",
                              "Put a node in it that is always there.");
        }
        emit({Op::again, 0, {test}});
        at(test).targets = {here()};
        at(test).count = count(words, actuals);
        const Limit least = at(test).count.least;
        return (least.parameter ? parameters_[*least.parameter].range.least : least.number) > 0;
    }

    bool choice(Words& words, const Actuals& actuals) {
        const int fork = emit({Op::choose});
        std::vector<int> exits;
        bool solid = true;
        ++depth_;
        do {
            if (++items_ > max_picture_items) {
                words.refuse_last("the picture is too large to expand: it has too many choices");
            }
            at(fork).targets.push_back(here());
            solid &= sequence(words, actuals);
            exits.push_back(emit({Op::jump}));
        } while (words.take("|"));
        --depth_;
        words.require("}");
        for (const int exit : exits) {
            at(exit).targets = {here()};
        }
        if (!words.spaced() && words.at_name()) {
            const Count selector = named_count(words, actuals);
            if (!selector.least.parameter || selector.least != selector.most) {
                words.refuse_last("only a parameter can make a choice");
            }
            at(fork).selector = selector.least.parameter;
        }
        return solid;
    }

    bool named(Words& words, const Actuals& actuals) {
        const std::string name = words.name("a node type");
        if (const std::optional<int> type = find_named(form_.types, name)) {
            emit({Op::node, sites()});
            picture_.layout.site_types.push_back(*type);
            picture_.site_depths.push_back(depth_);
            return true;
        }
        const std::optional<int> found = find_named(macros_, name);
        if (!found) {
            words.refuse_last(fmt::format("`{}` is neither a node type nor a macro", name),
                              fmt::format("Declare it, as in: node {} read write", name));
        }
        const Macro& macro = macros_[*found];
        Actuals inner;
        for (const std::string& formal : macro.formals) {
            words.require(inner.empty() ? "(" : ",");
            inner.emplace_back(formal, count(words, actuals));
        }
        if (!inner.empty()) {
            words.require(")");
        }
        const int first = sites();
        Words body = macro.body;
        const bool solid = sequence(body, inner);
        body.finish();
        picture_.scopes.push_back({macro.name, first, sites(), depth_});
        return solid;
    }

    Count count(Words& words, const Actuals& actuals) const {
        const auto single = [&] {
            if (words.at_name()) {
                return named_count(words, actuals);
            }
            const Limit limit{words.number("a count", {0, max_nodes})};
            return Count{limit, limit};
        };
        Count whole = single();
        if (words.take("..")) {
            whole.most = words.take("*") ? Limit{unlimited} : single().most;
        }
        if (!whole.least.parameter && !whole.most.parameter &&
            whole.least.number > whole.most.number) {
            words.refuse_last("the smaller count comes first");
        }
        return whole;
    }

    Count named_count(Words& words, const Actuals& actuals) const {
        const std::string name = words.name("a parameter");
        for (const auto& [formal, actual] : actuals) {
            if (same_name(formal, name)) {
                return actual;
            }
        }
        for (int index = size_of(parameters_) - 1; index >= 0; --index) {
            if (same_name(parameters_[index].name, name)) {
                return {{0, index}, {0, index}};
            }
        }
        words.refuse_last(fmt::format("there is no parameter `{}`", name),
                          "A bracket is followed by its count: [D]4, [D]n, [D]1..n or [D]0..*");
    }

    const Template& form_;
    const std::vector<Parameter>& parameters_;
    const std::vector<Macro>& macros_;
    Picture picture_;
    int nesting_ = 0;
    int depth_ = 0;
    int iterations_ = 0;
    int items_ = 0;
};

} // namespace

Picture read_picture(Words& words, const Template& form, const std::vector<Parameter>& parameters,
                     const std::vector<Macro>& macros) {
    return PictureReader(form, parameters, macros).read(words);
}

std::string picture_text(const Layout& layout, const Template& form,
                         const std::vector<std::string>& names) {
    using Op = Instruction::Kind;
    const auto limit_text = [&](const Limit& limit) {
        if (limit.parameter) {
            return names[*limit.parameter];
        }
        return limit.number == unlimited ? "*" : std::to_string(limit.number);
    };
    std::vector<std::string> parts;
    std::vector<const Instruction*> choices;
    for (int place = 0; place < size_of(layout.program); ++place) {
        const Instruction& now = layout.program[place];
        if (now.kind == Op::node) {
            parts.push_back(form.types[layout.site_types[now.site]].name);
        } else if (now.kind == Op::enter) {
            parts.emplace_back("[");
        } else if (now.kind == Op::again) {
            const auto& [least, most] = layout.program[now.targets[0]].count;
            parts.push_back("]" + limit_text(least) +
                            (least == most ? "" : ".." + limit_text(most)));
        } else if (now.kind == Op::choose) {
            parts.emplace_back("{");
            choices.push_back(&now);
        } else if (now.kind == Op::jump && now.targets[0] != place + 1) {
            parts.emplace_back("|");
        } else if (now.kind == Op::jump) {
            const std::optional<int> selector = choices.back()->selector;
            parts.push_back(selector ? "}" + names[*selector] : "}");
            choices.pop_back();
        }
    }
    return joined(parts, " ");
}

std::vector<int> parameters_used(const Layout& layout) {
    std::vector<int> used;
    for (const Instruction& each : layout.program) {
        for (const std::optional<int> parameter :
             {each.count.least.parameter, each.count.most.parameter, each.selector}) {
            if (parameter && ranges::count(used, *parameter) == 0) {
                used.push_back(*parameter);
            }
        }
    }
    return used;
}

} // namespace mercury::access
