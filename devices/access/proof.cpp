#include "devices/access/proof.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

#include <map>
#include <unordered_set>

namespace mercury::access {
namespace {

constexpr std::int64_t max_proof_work = 40'000'000;

// What becomes of a head. A number from 0 up is the state in which it leaves to the right.
constexpr int not_begun = -1;
constexpr int at_goal = -2;
constexpr int astray = -3;

/// The outcome for the head that began at the starting node, and then, for each state in which a
/// head could come in from the right, the outcome for that.
using Outcomes = std::vector<int>;

/// A head that follows one path.
class Walker {
public:
    Walker(const Template& form, const Path& path) : form_(form), path_(path) {
        // Those that go left are numbered first, so that they index the table.
        for (const int direction : {-1, 1}) {
            leftward_ = size_of(states_);
            for (int step = 0; step < size_of(path); ++step) {
                for (const std::optional<int> rule : form.arcs[path[step]]) {
                    if (rule && form.rules[*rule].direction == direction) {
                        add_states(step, *rule);
                    }
                }
            }
        }
    }

    Outcomes before_any_node() const {
        Outcomes outcomes(leftward_ + 1, astray);
        outcomes[0] = not_begun;
        return outcomes;
    }

    struct Node {
        int site;
        bool start;
        bool goal;
    };

    Outcomes read(const Outcomes& before, Node node) const {
        Outcomes after(before.size(), astray);
        if (node.start) {
            after[0] = run(depart(0, node), before, node);
        } else {
            after[0] = before[0] < 0 ? before[0] : run(arrive(before[0], node), before, node);
        }
        // Once the head's outcome is settled the rest is of no interest, and would multiply the
        // cases.
        for (int state = 0; state < leftward_ && after[0] >= not_begun; ++state) {
            after[state + 1] = run(arrive(state, node), before, node);
        }
        return after;
    }

private:
    struct State {
        int step;
        int rule;
        int stops_left;
    };

    void add_states(int step, int rule) {
        if (departures_.try_emplace({step, rule}, size_of(states_)).second) {
            for (int stops = form_.rules[rule].count; stops > 0; --stops) {
                states_.push_back({step, rule, stops});
            }
        }
    }

    /// The state in which the head leaves a node where `step` is the next to be taken.
    int depart(int step, Node node) const {
        for (; step < size_of(path_); ++step) {
            const std::optional<int> rule = form_.arcs[path_[step]][node.site];
            if (!rule) {
                return astray;
            }
            if (form_.rules[*rule].direction != 0) {
                return departures_.at({step, *rule});
            }
        }
        return node.goal ? at_goal : astray;
    }

    /// The state in which it leaves a node that it reached in `state`.
    int arrive(int state, Node node) const {
        const State& now = states_[state];
        if (!form_.rules[now.rule].stops[node.site]) {
            return state;
        }
        return now.stops_left > 1 ? state + 1 : depart(now.step + 1, node);
    }

    int run(int state, const Outcomes& before, Node node) const {
        while (state >= 0 && state < leftward_) {
            state = before[state + 1];
            state = state < 0 ? state : arrive(state, node);
        }
        return state;
    }

    const Template& form_;
    Path path_;
    std::vector<State> states_;
    std::map<std::pair<int, int>, int> departures_;
    int leftward_ = 0;
};

/// Gives each distinct value a number.
template <class Value>
class Numbering {
public:
    int number(Value value) {
        const auto [entry, fresh] = numbers_.try_emplace(std::move(value), size_of(values_));
        if (fresh) {
            values_.push_back(&entry->first);
        }
        return entry->second;
    }
    const Value& operator[](int number) const { return *values_[number]; }

private:
    std::map<Value, int> numbers_;
    std::vector<const Value*> values_;
};

/// A breadth-first search through all rows, guessing the starting node and the goal on the way.
class RowSearch {
public:
    RowSearch(const Family& source, Move move, const Template& target,
              const std::optional<Path>& path, Counting counting)
        : layout_(source.form->layout), type_(move.type), has_path_(path.has_value()),
          stepper_(layout_, source.bounds, counting), old_(*source.form, {move.label}),
          new_(target, path.value_or(Path{})) {}

    std::optional<Instance> run() {
        std::vector<Cursor> following;
        stepper_.start(following);
        visit(following, heads_.number({false, old_.before_any_node(), new_.before_any_node()}), -1,
              false);
        for (int index = 0; index < size_of(visits_); ++index) {
            const Visit now = visits_[index];
            const Cursor& cursor = cursors_[now.cursor];
            if (stepper_.ended(cursor)) {
                const Heads& heads = heads_[now.heads];
                if (heads.old_outcomes[0] == at_goal) {
                    return instance(index);
                }
                continue;
            }
            following.clear();
            stepper_.step(cursor, following);
            for (const auto& [heads, start] : readings(now.heads, stepper_.site(cursor))) {
                visit(following, heads, index, start);
            }
        }
        return std::nullopt;
    }

private:
    struct Heads {
        bool goal_passed;
        Outcomes old_outcomes;
        Outcomes new_outcomes;

        bool operator<(const Heads& other) const {
            return std::tie(goal_passed, old_outcomes, new_outcomes) <
                   std::tie(other.goal_passed, other.old_outcomes, other.new_outcomes);
        }
    };
    struct Visit {
        int cursor;
        int heads;
        int before;
        bool after_start; ///< The node before is the starting node.
    };
    using Readings = std::vector<std::pair<int, bool>>;

    void spend(std::size_t work) {
        work_ += static_cast<std::int64_t>(work);
        if (work_ > max_proof_work) {
            throw BadInput("the template has too many graphs to settle it; narrow its parameters");
        }
    }

    /// Whether the old arc can still end at the goal. Once that is passed, it must be on the way.
    static bool may_succeed(const Heads& heads) {
        const Outcomes& outcomes = heads.old_outcomes;
        return outcomes[0] != astray &&
               (!heads.goal_passed || ranges::count(outcomes, at_goal) > 0);
    }

    /// The ways to read one more node that may yet give a counterexample.
    const Readings& readings(int from, int site) {
        const auto [entry, fresh] = readings_.try_emplace({from, site});
        for (int guess = 0; fresh && guess < 4; ++guess) {
            const Heads& now = heads_[from];
            const Walker::Node node{site, (guess & 1) != 0, (guess & 2) != 0};
            const bool may_start =
                now.old_outcomes[0] == not_begun && layout_.site_types[site] == type_;
            if ((node.start && !may_start) || (node.goal && now.goal_passed)) {
                continue;
            }
            Heads next{now.goal_passed || node.goal, old_.read(now.old_outcomes, node),
                       new_.read(now.new_outcomes, node)};
            spend(next.old_outcomes.size() + next.new_outcomes.size());
            if (may_succeed(next) && !(has_path_ && next.new_outcomes[0] == at_goal)) {
                entry->second.emplace_back(heads_.number(std::move(next)), node.start);
            }
        }
        return entry->second;
    }

    void visit(const std::vector<Cursor>& cursors, int heads, int before, bool after_start) {
        constexpr std::size_t weight = 10;
        spend(weight * cursors.size());
        for (const Cursor& each : cursors) {
            const int cursor = cursors_.number(each);
            if (seen_.insert(std::int64_t{cursor} << 32 | heads).second) {
                visits_.push_back({cursor, heads, before, after_start});
            }
        }
    }

    Instance instance(int index) const {
        Instance found;
        for (; visits_[index].before >= 0; index = visits_[index].before) {
            found.node = visits_[index].after_start ? size_of(found.row) : found.node;
            found.row.push_back(stepper_.site(cursors_[visits_[visits_[index].before].cursor]));
        }
        ranges::reverse(found.row);
        found.node = size_of(found.row) - 1 - found.node;
        return found;
    }

    const Layout& layout_;
    int type_;
    bool has_path_;
    Stepper stepper_;
    Walker old_;
    Walker new_;
    Numbering<Cursor> cursors_;
    Numbering<Heads> heads_;
    std::map<std::pair<int, int>, Readings> readings_;
    std::unordered_set<std::int64_t> seen_;
    std::vector<Visit> visits_;
    std::int64_t work_ = 0;
};

bool in_family(const Family& family, const Row& row) {
    Mismatch why;
    const auto fits = [&](int node, int site) { return row[node] == site; };
    return match(family.form->layout, family.bounds, size_of(row), fits, why).has_value();
}

} // namespace

std::optional<Instance> counterexample(const Family& source, Move move, const Template& target,
                                       const std::optional<Path>& path) {
    for (const Counting counting : {Counting::rough, Counting::wide}) {
        std::optional<Instance> found = RowSearch(source, move, target, path, counting).run();
        if (!found || in_family(source, found->row)) {
            return found;
        }
    }
    return RowSearch(source, move, target, path, Counting::exact).run();
}

} // namespace mercury::access
