#include "devices/access/definition.hpp"

#include "devices/access/picture.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::access {
namespace {

constexpr int max_rules = 256;
constexpr int max_transforms = 64;
constexpr int max_macros = 256;
constexpr int max_stride = 10'000;
// With these, the cost of the longest path stays far inside the range of the clock.
constexpr int max_fixed_cost_us = 100'000'000;
constexpr int max_cost_per_node_us = 10'000;

template <class Named>
void declare(std::vector<Named>& items, Named item, int limit, const Words& words) {
    if (const std::optional<int> known = find_named(items, item.name)) {
        items[*known] = std::move(item);
    } else if (size_of(items) < limit) {
        items.push_back(std::move(item));
    } else {
        words.refuse_last(fmt::format("a template has at most {} of these", limit));
    }
}

/// `(a, b)`, or nothing.
std::vector<std::string> read_formals(Words& words) {
    std::vector<std::string> names;
    if (words.take("(")) {
        do {
            names.push_back(words.name("the name of an argument"));
        } while (size_of(names) < max_arguments && words.take(","));
        words.require(")");
    }
    return names;
}

Duration read_time(Words& words, int most) {
    const Duration span{words.number("a cost in microseconds", {0, most})};
    if (words.at("ms")) {
        words.refuse_next("costs are in microseconds, with no unit");
    }
    return span;
}

class Definer {
public:
    Template define(const std::vector<const Sentence*>& sentences) {
        // In this order, so that the lines themselves may come in any.
        using Reader = void (Definer::*)(Words&);
        constexpr std::array<std::pair<std::string_view, Reader>, 9> stages{{
            {"template", &Definer::read_name},
            {"about", &Definer::read_about},
            {"parameter", &Definer::read_parameter},
            {"node", &Definer::read_node_names},
            {"node", &Definer::read_node},
            {"macro", &Definer::read_macro},
            {"layout", &Definer::find_layout},
            {"xform", &Definer::read_transform},
            {"arc", &Definer::read_arc},
        }};
        for (const auto& [keyword, reader] : stages) {
            if (keyword == "xform") {
                read_layout(Words(*sentences[0]));
            }
            for (const Sentence* sentence : sentences) {
                if (Words words(*sentence); words.take(keyword)) {
                    (this->*reader)(words);
                }
            }
        }
        return std::move(form_);
    }

private:
    void read_name(Words& words) { form_.name = words.name("the template's name"); }
    void read_about(Words& words) { form_.about = words.rest(); }
    void find_layout(Words& words) { layout_ = words; }

    void read_parameter(Words& words) {
        Parameter parameter{words.name("the parameter's name"), {}, 0};
        words.require("=");
        const int least = words.number("the least value", {0, max_nodes});
        parameter.range = {least, least};
        if (words.take("..")) {
            parameter.range.most = words.take("*")
                                       ? max_nodes
                                       : words.number("the greatest value", {least, max_nodes});
        }
        words.take(",");
        parameter.usual =
            words.take("usually") ? words.number("the usual value", parameter.range) : least;
        words.finish();
        declare(form_.parameters, parameter, max_parameters, words);
    }

    static std::vector<std::string> node_names(Words& words) {
        std::vector<std::string> names;
        do {
            names.push_back(words.name("a node type"));
            words.take(",");
        } while (words.at_name() && !words.at("read") && !words.at("write") && !words.at("serial"));
        return names;
    }

    void read_node_names(Words& words) {
        for (std::string& name : node_names(words)) {
            declare(form_.types, NodeType{std::move(name)}, max_types, words);
        }
    }

    void read_node(Words& words) {
        const std::vector<std::string> names = node_names(words);
        NodeType type{};
        if (words.take("serial")) {
            type.holds = NodeType::Holds::serial;
        } else if (words.take("counts")) {
            type.holds = NodeType::Holds::count;
            type.counted = types(words);
            words.require("until");
            type.closing = types(words);
        } else {
            type.readable = words.take("read");
            type.writable = words.take("write");
        }
        type.readable |= type.holds != NodeType::Holds::word;
        words.finish();
        for (const std::string& name : names) {
            type.name = name;
            declare(form_.types, type, max_types, words);
        }
    }

    void read_macro(Words& words) {
        std::string name = words.name("the macro's name");
        if (find_named(form_.types, name)) {
            words.refuse_last(fmt::format("`{}` is already a node type", name));
        }
        std::vector<std::string> formals = read_formals(words);
        words.require("=");
        declare(macros_, Macro{std::move(name), std::move(formals), words}, max_macros, words);
    }

    void read_layout(const Words& heading) {
        if (!layout_) {
            heading.refuse_next("this template has no nodes",
                                "Give it a `layout` line, or borrow one: nodes of tape");
        }
        picture_ = read_picture(*layout_, form_, form_.parameters, macros_);
        layout_->finish();
        form_.layout = picture_.layout;
    }

    /// `A B`, `*`, or `* except A B`.
    TypeSet types(Words& words) const {
        TypeSet set;
        if (words.take("*")) {
            set = ~set >> static_cast<std::size_t>(max_types - size_of(form_.types));
            return words.take("except") && !words.at("*") ? set & ~types(words) : set;
        }
        do {
            const std::string name = words.name("a node type");
            const std::optional<int> type = find_named(form_.types, name);
            if (!type) {
                words.refuse_last(fmt::format("there is no node type `{}`", name),
                                  fmt::format("The types are {}.", names_of(form_.types)));
            }
            set.set(*type);
        } while (words.take(",") || words.at_name());
        return set;
    }

    void read_transform(Words& words) {
        Transform transform;
        transform.name = words.name("the transform's name");
        transform.arguments = read_formals(words);
        words.require("at");
        transform.context = types(words);
        if (words.take("remove")) {
            transform.removes_last = words.take("through");
            if (transform.removes_last || words.take("until")) {
                transform.removed_to = types(words);
            } else {
                transform.removed = words.number("`through`, `until` or a count", {1, max_nodes});
            }
        }
        if (words.take("insert")) {
            std::vector<Parameter> known = form_.parameters;
            for (const std::string& argument : transform.arguments) {
                known.push_back({argument, {0, max_nodes}, 0});
            }
            transform.inserted = read_picture(words, form_, known, macros_).layout;
        }
        if (words.take("cost")) {
            transform.cost = read_time(words, max_fixed_cost_us);
        }
        words.finish();
        declare(form_.transforms, std::move(transform), max_transforms, words);
    }

    int read_label(Words& words) {
        const std::string name = words.name("the arc's label");
        if (!find_named(form_.labels, name)) {
            if (size_of(form_.labels) == max_labels) {
                words.refuse_last(fmt::format("a template has at most {} labels", max_labels));
            }
            form_.labels.push_back(name);
            form_.arcs.emplace_back(form_.layout.site_types.size());
        }
        return *find_named(form_.labels, name);
    }

    std::vector<Scope> read_scopes(Words& words) const {
        const std::string macro = words.take("in") ? words.name("a macro") : "";
        std::vector<Scope> scopes = picture_.scopes;
        std::erase_if(scopes, [&](const Scope& each) { return !same_name(each.macro, macro); });
        if (scopes.empty()) {
            words.refuse_last(fmt::format("the layout uses no macro `{}`", macro));
        }
        return scopes;
    }

    SiteSet sites_of(const TypeSet& set, const Scope& scope) const {
        SiteSet sites;
        for (int site = scope.first; site < scope.end; ++site) {
            sites[site] = set[form_.layout.site_types[site]];
        }
        return sites;
    }

    /// The site of the one node of these types that each pass through the scope has.
    int landmark(const TypeSet& set, const Scope& scope, const Words& words) const {
        const SiteSet sites = sites_of(set, scope);
        for (int site = scope.first; site < scope.end; ++site) {
            if (sites[site] && sites.count() == 1 && picture_.site_depths[site] == scope.depth) {
                return site;
            }
        }
        const std::string names = form_.type_names(set);
        words.refuse_last(fmt::format("{} does not always have exactly one {} node",
                                      scope.macro.empty() ? "the layout" : scope.macro, names),
                          fmt::format("Say which: `next {0}` or `previous {0}`.", names));
    }

    void read_arc(Words& words) {
        const int label = read_label(words);
        const Words at_label = words;
        const std::vector<Scope> scopes = read_scopes(words);
        words.require("from");
        const TypeSet from = types(words);
        words.require("to");

        ArcRule rule;
        std::optional<TypeSet> goal;
        rule.direction = words.take("next") ? 1 : words.take("previous") ? -1 : 0;
        if (rule.direction != 0) {
            rule.count = words.at_number() ? words.number("a stride", {1, max_stride}) : 1;
            rule.stops = words.at_name() || words.at("*")
                             ? sites_of(types(words), picture_.scopes.back())
                             : ~SiteSet{};
        } else if (!words.take("here")) {
            goal = types(words);
        }
        const Words at_goal = words;
        rule.cost = read_cost(words);

        for (const Scope& scope : scopes) {
            const SiteSet sites = sites_of(from, scope);
            const int target = goal ? landmark(*goal, scope, at_goal) : 0;
            for (int site = scope.first; site < scope.end; ++site) {
                if (goal) {
                    rule.direction = (target > site) - (target < site);
                    rule.stops = SiteSet{}.set(target);
                }
                if (sites[site]) {
                    draw(label, site, rule, at_label);
                }
            }
        }
    }

    static Cost read_cost(Words& words) {
        Cost cost;
        words.require("cost");
        cost.fixed = read_time(words, max_fixed_cost_us);
        if (words.take("+")) {
            cost.per_node = read_time(words, max_cost_per_node_us);
            words.require("a");
            words.require("node");
        }
        words.finish();
        return cost;
    }

    void draw(int label, int site, const ArcRule& rule, const Words& words) {
        std::optional<int>& arc = form_.arcs[label][site];
        int& line = lines_[label][site];
        if (arc) {
            const std::string& type = form_.types[form_.layout.site_types[site]].name;
            words.refuse_last(
                fmt::format("two arcs labelled {} leave a {} node: this one and that of line {}",
                            form_.labels[label], type, line),
                fmt::format("Change a label, or leave the node out of one: from * except {}",
                            type));
        }
        line = words.line();
        arc = static_cast<int>(ranges::find(form_.rules, rule) - form_.rules.begin());
        if (arc == max_rules) {
            words.refuse_last(fmt::format("a template has at most {} kinds of arc", max_rules));
        }
        if (arc == size_of(form_.rules)) {
            form_.rules.push_back(rule);
        }
    }

    Template form_;
    std::vector<Macro> macros_;
    std::optional<Words> layout_;
    Picture picture_;
    /// For each label and site, the line that drew its arc.
    std::vector<std::array<int, max_sites>> lines_{max_labels};
};

} // namespace

Template define_template(const std::vector<const Sentence*>& sentences) {
    return Definer().define(sentences);
}

} // namespace mercury::access
