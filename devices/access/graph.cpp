#include "devices/access/graph.hpp"

#include "emu/fault.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <queue>
#include <unordered_map>

namespace mercury::access {
namespace {

/// A node that cannot be reached from node 0 by way of `neighbours`.
std::optional<int> out_of_reach(const std::vector<std::vector<int>>& neighbours) {
    std::vector<bool> seen(neighbours.size());
    std::vector<int> waiting{0};
    seen[0] = true;
    while (!waiting.empty()) {
        const int node = waiting.back();
        waiting.pop_back();
        for (const int other : neighbours[node]) {
            if (!seen[other]) {
                seen[other] = true;
                waiting.push_back(other);
            }
        }
    }
    const auto missed = std::find(seen.begin(), seen.end(), false);
    return missed == seen.end() ? std::nullopt
                                : std::optional(static_cast<int>(missed - seen.begin()));
}

std::string_view permission(const NodeType& type) {
    if (type.readable) {
        return type.writable ? "read write" : "read";
    }
    return type.writable ? "write" : "";
}

Graph usual_graph(const Family& family, const Picker& picker) {
    try {
        const Template& form = *family.form;
        Graph graph(family.form, expand(form.layout, form.usual_values(family.bounds), picker));
        require_strongly_connected(graph);
        return graph;
    } catch (const BadInput& bad) {
        throw BadInput(fmt::format("template {}: {}", family.name(), bad.what()));
    }
}

} // namespace

Graph::Graph(std::shared_ptr<const Template> form, Row row)
    : form_(std::move(form)), row_(std::move(row)), stops_(form_->rules.size()) {
    for (int rule = 0; rule < size_of(stops_); ++rule) {
        const SiteSet& stops = form_->rules[rule].stops;
        if (stops.all() || stops.none()) {
            continue;
        }
        for (int node = 0; node < size(); ++node) {
            if (stops[row_[node]]) {
                stops_[rule].push_back(node);
            }
        }
    }
}

std::optional<Arc> Graph::arc(int node, int label) const {
    const std::optional<int> index = form_->arcs[label][row_[node]];
    if (!index) {
        return std::nullopt;
    }
    const ArcRule& rule = form_->rules[*index];
    int to = node + rule.direction * rule.count;
    if (rule.direction != 0 && !rule.stops.all()) {
        const std::vector<int>& stops = stops_[*index];
        const auto beyond =
            std::lower_bound(stops.begin(), stops.end(), rule.direction > 0 ? node + 1 : node);
        const auto stop =
            beyond - stops.begin() + (rule.direction > 0 ? rule.count - 1 : -rule.count);
        to = stop >= 0 && stop < size_of(stops) ? stops[stop] : -1;
    }
    if (to < 0 || to >= size()) {
        return std::nullopt;
    }
    return Arc{to, rule.cost.fixed + rule.cost.per_node * std::abs(to - node)};
}

std::optional<Route> Graph::cheapest(int from, int to, Duration below) const {
    struct Arrival {
        Duration cost;
        int from;
        int label;
    };
    // Most searches look at a node or two of a long file, hence a map and not a table.
    std::unordered_map<int, Arrival> best{{from, {0us, from, 0}}};
    using Entry = std::pair<Duration, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    frontier.emplace(0us, from);
    while (!frontier.empty() && frontier.top().first < below) {
        const auto [cost, node] = frontier.top();
        frontier.pop();
        if (node == to) {
            Route route{{}, cost};
            for (int at = to; at != from; at = best.at(at).from) {
                route.path.push_back(best.at(at).label);
            }
            std::reverse(route.path.begin(), route.path.end());
            return route;
        }
        if (cost > best.at(node).cost) {
            continue;
        }
        for (int label = 0; label < size_of(form_->labels); ++label) {
            const std::optional<Arc> next = arc(node, label);
            if (!next || cost + next->cost >= below) {
                continue;
            }
            const Arrival arrival{cost + next->cost, node, label};
            const auto [known, fresh] = best.try_emplace(next->to, arrival);
            if (fresh || arrival.cost < known->second.cost) {
                known->second = arrival;
                frontier.emplace(arrival.cost, next->to);
            }
        }
    }
    return std::nullopt;
}

std::string Graph::sketch(const std::vector<int>& marked) const {
    constexpr int reach = 12;
    const auto is_marked = [&](int node) { return ranges::count(marked, node) > 0; };
    std::vector<std::string> runs;
    std::vector<int> marked_runs{0};
    for (int first = 0; first < size();) {
        int last = first + 1;
        while (last < size() && type(last) == type(first) && !is_marked(first) &&
               !is_marked(last)) {
            ++last;
        }
        const std::string& name = kind(first).name;
        if (is_marked(first)) {
            marked_runs.push_back(size_of(runs));
            runs.push_back("<" + name + ">");
        } else {
            runs.push_back(last - first == 1 ? name : fmt::format("{}*{}", last - first, name));
        }
        first = last;
    }
    std::vector<std::string> shown;
    for (int run = 0; run < size_of(runs); ++run) {
        const auto near = [&](int other) { return std::abs(other - run) <= reach; };
        if (ranges::any_of(marked_runs, near)) {
            shown.push_back(runs[run]);
        } else if (shown.back() != "…") {
            shown.emplace_back("…");
        }
    }
    return joined(shown, " ");
}

std::string Graph::node_name(int node) const {
    return fmt::format("node {} ({})", node, kind(node).name);
}

void require_strongly_connected(const Graph& graph) {
    if (graph.size() == 0) {
        throw BadInput("it has a graph with no nodes");
    }
    std::vector<std::vector<int>> onward(graph.row().size()), backward(onward.size());
    for (int node = 0; node < graph.size(); ++node) {
        for (int label = 0; label < size_of(graph.form().labels); ++label) {
            if (const std::optional<Arc> arc = graph.arc(node, label)) {
                onward[node].push_back(arc->to);
                backward[arc->to].push_back(node);
            }
        }
    }
    const auto refuse = [&](int from, int to) {
        throw BadInput(
            fmt::format("it is not strongly connected: in {} no path leads from {} to {}",
                        graph.sketch({from, to}), graph.node_name(from), graph.node_name(to)));
    };
    if (const std::optional<int> node = out_of_reach(onward)) {
        refuse(0, *node);
    }
    if (const std::optional<int> node = out_of_reach(backward)) {
        refuse(*node, 0);
    }
}

Graph blank_graph(const Family& family) {
    return usual_graph(family, {});
}

Graph specimen_graph(const Family& family) {
    return usual_graph(
        family, [](Range open, int blank) { return blank == 0 ? std::min(open.most, 2) : blank; });
}

std::string draw_text(const Graph& graph) {
    const Template& form = graph.form();
    std::string text = fmt::format("{:>6}  {:8}{:12}arcs\n", "node", "type", "word");
    for (int node = 0; node < graph.size(); ++node) {
        std::vector<std::string> arcs;
        for (int label = 0; label < size_of(form.labels); ++label) {
            if (const std::optional<Arc> arc = graph.arc(node, label)) {
                arcs.push_back(fmt::format("{} → {} ({})", form.labels[label], arc->to,
                                           format_duration(arc->cost, Figures::milliseconds)));
            }
        }
        text += fmt::format("{:6}  {:7} {:12}{}\n", node, graph.kind(node).name,
                            permission(graph.kind(node)), joined(arcs));
    }
    return text;
}

std::string draw_dot(const Graph& graph) {
    const Template& form = graph.form();
    std::string text = fmt::format("digraph \"{}\" {{\n    rankdir=LR;\n", form.name);
    for (int node = 0; node < graph.size(); ++node) {
        const NodeType& type = graph.kind(node);
        text += fmt::format("    n{} [label=\"{}\", shape={}, tooltip=\"{}\"];\n", node, type.name,
                            type.writable ? "circle" : "box", permission(type));
        for (int label = 0; label < size_of(form.labels); ++label) {
            if (const std::optional<Arc> arc = graph.arc(node, label)) {
                text += fmt::format("    n{} -> n{} [label=\"{} {}\"];\n", node, arc->to,
                                    form.labels[label],
                                    format_duration(arc->cost, Figures::milliseconds));
            }
        }
    }
    return text + "}\n";
}

} // namespace mercury::access
