// The search for a replacement. It finds the cheapest path that serves a few trial nodes, asks for
// a node where that path fails, adds that node to the trials, and goes round again.
#include "devices/access/replacement.hpp"

#include "devices/access/graph.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <queue>

namespace mercury::access {
namespace {

constexpr int max_trials = 24;
constexpr int max_path_length = 2'048;
constexpr int max_search_states = 200'000;

/// A node of a graph of the target, and where the old arc led from it.
struct Trial {
    Graph graph;
    int from;
    int to;
};

Trial trial_at(const Instance& instance, const Family& source, const Family& target, Move move) {
    return {Graph(target.form, instance.row), instance.node,
            Graph(source.form, instance.row).arc(instance.node, move.label)->to};
}

enum class Aim { cheapest, shortest };

struct Found {
    std::optional<Path> path;
    bool exhaustive = true; ///< If so and there is no path, none of any length exists.
};

/// Dijkstra's search, with a head on every trial at once. The first trial gives the costs.
Found common_path(const std::vector<Trial>& trials, Aim aim) {
    using Heads = std::vector<int>;
    struct Step {
        Heads heads;
        int before;
        int label;
    };
    Heads start, goal;
    for (const Trial& trial : trials) {
        start.push_back(trial.from);
        goal.push_back(trial.to);
    }
    using Price = std::array<std::int64_t, 2>; // What is aimed at, and then the other.
    const std::size_t time = aim == Aim::cheapest ? 0 : 1;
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
            ranges::reverse(path);
            return {path};
        }
        for (int label = 0; label < size_of(trials[0].graph.form().labels); ++label) {
            Heads moved;
            Price total = price;
            ++total[1 - time];
            for (int each = 0; each < size_of(trials); ++each) {
                if (const std::optional<Arc> arc = trials[each].graph.arc(heads[each], label)) {
                    moved.push_back(arc->to);
                    total[time] += each == 0 ? arc->cost.count() : 0;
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
std::vector<Trial> conflicting(std::vector<Trial> trials) {
    for (std::size_t index = 0; trials.size() > 2 && index + 1 < trials.size(); ++index) {
        if (!common_path({trials[index], trials.back()}, Aim::shortest).path) {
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

/// Adds to `trials` until a path is proved or the search must stop.
Found prove_path(const Family& source, const Family& target, Move move, Aim aim,
                 std::vector<Trial>& trials) {
    for (int round = 0; round < max_trials; ++round) {
        const Found found = common_path(trials, aim);
        if (!found.path) {
            return found;
        }
        if (size_of(*found.path) > max_path_length) {
            break;
        }
        std::optional<Instance> failure = counterexample(source, move, *target.form, found.path);
        if (!failure) {
            return found;
        }
        trials.push_back(trial_at(*failure, source, target, move));
    }
    return {std::nullopt, false};
}

std::optional<Replacement> search(const Family& source, const Family& target, Move move) {
    const std::optional<Instance> first = counterexample(source, move, *target.form, std::nullopt);
    if (!first) {
        return std::nullopt;
    }
    std::vector<Trial> trials{trial_at(*first, source, target, move)};
    Found found = prove_path(source, target, move, Aim::cheapest, trials);
    if (!found.path && !found.exhaustive) {
        // Thousands of cheap steps may undercut one dear arc that would have served.
        found = prove_path(source, target, move, Aim::shortest, trials);
    }
    if (found.path) {
        return Replacement{*found.path,
                           cost_along(Graph(source.form, first->row), first->node, {move.label}),
                           cost_along(trials[0].graph, trials[0].from, *found.path)};
    }

    std::vector<std::string> example;
    for (const Trial& trial : conflicting(std::move(trials))) {
        example.push_back(example_line(trial));
    }
    const std::string what =
        fmt::format("on {} does what {} does from every {} node", target.form->name,
                    source.form->labels[move.label], source.form->types[move.type].name);
    throw Unportable(found.exhaustive ? "no one path " + what
                                      : fmt::format("no path that the search tried {} (it goes up "
                                                    "to {} moves, in {} rounds)",
                                                    what, max_path_length, max_trials),
                     example);
}

/// What holds for a wider family holds for this one, and can be proved on small graphs. So
/// parameters that are set beyond the reach of any path are first left open.
std::optional<Replacement> search_widely_first(const Family& source, const Family& target,
                                               Move move) {
    Family wider = source;
    for (int parameter = 0; parameter < size_of(wider.bounds); ++parameter) {
        Range& range = wider.bounds[parameter];
        if (range.least > max_path_length) {
            range.least = source.form->parameters[parameter].range.least;
        }
    }
    try {
        if (wider.bounds != source.bounds) {
            return search(wider, target, move);
        }
    } catch (const BadInput&) {
        // The exact sizes may yet allow a path.
    }
    return search(source, target, move);
}

} // namespace

const std::optional<Replacement>& Association::replacement(Move move) {
    const std::pair key{move.label, move.type};
    if (!known_.contains(key)) {
        try {
            known_[key] = search_widely_first(source_, target_, move);
        } catch (const Unportable&) {
            throw;
        } catch (const BadInput& bad) {
            throw Unportable(fmt::format("no replacement for {} at {} was found: {}",
                                         from_.labels[move.label], from_.types[move.type].name,
                                         bad.what()));
        }
    }
    return known_.at(key);
}

bool Association::replaces(Move move, const Path& path) const {
    try {
        return !counterexample(source_, move, to_, path);
    } catch (const BadInput&) {
        return false;
    }
}

} // namespace mercury::access
