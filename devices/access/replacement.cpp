// The search for a replacement. It finds the cheapest path that serves a few trial nodes, asks for
// a node where that path fails, adds that node to the trials, and goes round again.
#include "devices/access/replacement.hpp"

#include "devices/access/graph.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <queue>

namespace mercury::access {
namespace {

constexpr int max_trials = 24;
constexpr int max_path_length = 256;
constexpr int max_search_states = 200'000;

/// A node of a graph of the target, and where the old arc led from it.
struct Trial {
    Graph graph;
    int from;
    int to;
};

struct Found {
    std::optional<Path> path;
    bool exhaustive = true; ///< If so and there is no path, none of any length exists.
};

/// Dijkstra's search, with a head on every trial at once. The first trial gives the costs.
Found common_path(const std::vector<const Trial*>& trials) {
    using Heads = std::vector<int>;
    struct Step {
        Heads heads;
        int before;
        int label;
    };
    Heads start, goal;
    for (const Trial* trial : trials) {
        start.push_back(trial->from);
        goal.push_back(trial->to);
    }
    using Price = std::pair<Duration, int>; // Between equal costs, the fewer moves.
    using Entry = std::pair<Price, int>;
    std::vector<Step> steps{{start, -1, 0}};
    std::map<Heads, Price> best{{start, {}}};
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    frontier.push({{}, 0});

    while (!frontier.empty() && size_of(steps) < max_search_states) {
        const auto [price, index] = frontier.top();
        frontier.pop();
        const Heads heads = steps[index].heads;
        if (heads == goal) {
            Path path;
            for (int at = index; at > 0; at = steps[at].before) {
                path.push_back(steps[at].label);
            }
            std::ranges::reverse(path);
            return {path};
        }
        for (int label = 0; label < size_of(trials[0]->graph.form().labels); ++label) {
            Heads moved;
            Price total{price.first, price.second + 1};
            for (int each = 0; each < size_of(trials); ++each) {
                if (const std::optional<Arc> arc = trials[each]->graph.arc(heads[each], label)) {
                    moved.push_back(arc->to);
                    total.first += each == 0 ? arc->cost : 0us;
                }
            }
            if (moved.size() == heads.size()) {
                const auto [known, fresh] = best.try_emplace(moved, total);
                if (fresh || total < known->second) {
                    known->second = total;
                    frontier.push({total, size_of(steps)});
                    steps.push_back({std::move(moved), index, label});
                }
            }
        }
    }
    return {std::nullopt, frontier.empty()};
}

/// Two trials that no one path serves, if there are two; otherwise the last few.
std::vector<const Trial*> conflicting(std::vector<const Trial*> trials) {
    for (std::size_t index = 0; trials.size() > 2 && index + 1 < trials.size(); ++index) {
        if (!common_path({trials[index], trials.back()}).path) {
            return {trials[index], trials.back()};
        }
    }
    trials.erase(trials.begin(), trials.end() - std::min(size_of(trials), 3));
    return trials;
}

std::string example_line(const Trial& trial) {
    const Graph& graph = trial.graph;
    const std::optional<Route> route = graph.cheapest(trial.from, trial.to);
    return fmt::format("in {}, from {} to {} {}", graph.sketch({trial.from, trial.to}),
                       graph.node_name(trial.from), graph.node_name(trial.to),
                       route ? "is " + to_text(route->path, graph.form()) : "there is no path");
}

Cost cost_along(const Graph& graph, int node, const Path& path) {
    const Template& form = graph.form();
    Cost total;
    for (const int label : path) {
        const Cost& cost = form.rules[*form.arcs[label][graph.row()[node]]].cost;
        total = {total.fixed + cost.fixed, std::max(total.per_node, cost.per_node)};
        node = graph.arc(node, label)->to;
    }
    return total;
}

std::optional<Replacement> search(const Family& source, const Family& target, Move move) {
    std::optional<Instance> instance = counterexample(source, move, *target.form, std::nullopt);
    if (!instance) {
        return std::nullopt;
    }
    const Cost old_cost =
        cost_along(Graph(source.form, instance->row), instance->node, {move.label});
    std::vector<Trial> trials;
    trials.reserve(max_trials);
    std::vector<const Trial*> all;
    Found found;
    do {
        const int to = Graph(source.form, instance->row).arc(instance->node, move.label)->to;
        trials.push_back({Graph(target.form, std::move(instance->row)), instance->node, to});
        all.push_back(&trials.back());
        found = common_path(all);
        if (!found.path || size_of(*found.path) > max_path_length) {
            break;
        }
        instance = counterexample(source, move, *target.form, found.path);
        if (!instance) {
            return Replacement{*found.path, old_cost,
                               cost_along(trials[0].graph, trials[0].from, *found.path)};
        }
    } while (size_of(trials) < max_trials);

    std::vector<std::string> example;
    for (const Trial* trial : conflicting(all)) {
        example.push_back(example_line(*trial));
    }
    const std::string& label = source.form->labels[move.label];
    const std::string& type = source.form->types[move.type].name;
    if (!found.path && found.exhaustive) {
        throw Unportable(fmt::format("no one path on {} does what {} does from every {} node",
                                     target.form->name, label, type),
                         example);
    }
    throw Unportable(fmt::format("the search found no short path on {} that does what {} does from "
                                 "every {} node (it tries up to {} moves, on {} graphs)",
                                 target.form->name, label, type, max_path_length, max_trials),
                     example);
}

} // namespace

const std::optional<Replacement>& Association::replacement(Move move) {
    const std::pair key{move.label, move.type};
    if (!known_.contains(key)) {
        try {
            known_[key] = search(source_, target_, move);
        } catch (const Unportable&) {
            throw;
        } catch (const BadInput& bad) {
            throw Unportable(fmt::format("no replacement for {} at {} was found: {}",
                                         source_.form->labels[move.label],
                                         source_.form->types[move.type].name, bad.what()));
        }
    }
    return known_.at(key);
}

bool Association::replaces(Move move, const Path& path) const {
    try {
        return !counterexample(source_, move, *target_.form, path);
    } catch (const BadInput&) {
        return false;
    }
}

} // namespace mercury::access
