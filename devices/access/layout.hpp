// The nodes of a template, without its arcs: a row of nodes drawn with iteration and choice
// brackets (sections 4.2.3 and 6.3 of the report; see docs/access.md).
//
// A *site* is one place in the drawing where a node is written. A bracket repeats its sites, so a
// graph of the template is a row of sites, and a layout is a small program that yields such rows.
#pragma once

#include <array>
#include <compare>
#include <functional>
#include <optional>
#include <tuple>
#include <vector>

namespace mercury::access {

inline constexpr int max_nodes = 200'000;
inline constexpr int max_parameters = 8;
inline constexpr int max_bracket_depth = 8;
/// The `*` of `1..*`.
inline constexpr int unlimited = max_nodes + 1;

template <class Container>
constexpr int size_of(const Container& container) {
    return static_cast<int>(container.size());
}

struct Range {
    int least = 0;
    int most = 0;

    bool empty() const { return least > most; }
    bool holds(int value) const { return least <= value && value <= most; }
    auto operator<=>(const Range&) const = default;
};

Range overlap(Range one, Range other);

/// The values still open to each parameter. Refining a template narrows them.
using Bounds = std::vector<Range>;

/// One end of a bracket's count: a number, or a parameter.
struct Limit {
    int number = 0;
    std::optional<int> parameter{};

    bool operator==(const Limit&) const = default;
};

struct Count {
    Limit least;
    Limit most;
};

struct Instruction {
    enum class Kind {
        node,   ///< Yields `site`.
        enter,  ///< Starts a count.
        test,   ///< Goes on into the bracket, or leaves it for `targets[0]`.
        again,  ///< Counts a pass and returns to the test, at `targets[0]`.
        choose, ///< Goes to any of `targets`, or to the one that `selector` names, from 1.
        jump,
    };

    Kind kind = Kind::node;
    int site = 0;
    std::vector<int> targets{};
    Count count{};
    std::optional<int> selector{};
};

struct Layout {
    std::vector<Instruction> program;
    std::vector<int> site_types;
};

/// A row of sites: the nodes of one graph, in order.
using Row = std::vector<int>;

/// Chooses a count or an alternative that is left `open`. A blank file would choose `blank`.
using Picker = std::function<int(Range open, int blank)>;

/// The row for these parameter values. Without a picker, a bracket runs to its upper limit if that
/// is a parameter and otherwise to its lower, and a choice takes its first picture.
/// Throws BadInput if the row would pass max_nodes or the values contradict each other.
Row expand(const Layout& layout, const std::vector<int>& values, const Picker& picker = {});

/// A place part way along a row, with all that decides how the row may go on.
struct Cursor {
    int place = 0;
    int depth = 0;
    std::array<int, max_bracket_depth> passes{};
    std::array<Range, max_parameters> bounds{};

    bool operator==(const Cursor&) const = default;
    bool operator<(const Cursor& other) const { // An older libc++ has no <=> for an array.
        return std::tie(place, depth, passes, bounds) <
               std::tie(other.place, other.depth, other.passes, other.bounds);
    }
};

/// How exactly a cursor counts its passes through brackets. Looser counting allows more rows but
/// needs far fewer cursors, and whatever is proved of all those rows is true of the template's.
enum class Counting {
    rough, ///< None, one, or more.
    wide,  ///< Every bracket by itself, with no distant upper limits.
    exact,
};

/// Steps through all the rows of a layout at once.
class Stepper {
public:
    Stepper(const Layout& layout, const Bounds& bounds, Counting counting);

    /// These add the cursors that stand on the first node, or on the node after `from`, or at the
    /// end. They throw BadInput if there are too many.
    void start(std::vector<Cursor>& out) const;
    void step(Cursor from, std::vector<Cursor>& out) const;

    bool ended(const Cursor& cursor) const { return cursor.place == size_of(layout_.program); }
    int site(const Cursor& cursor) const { return layout_.program[cursor.place].site; }

private:
    Range passes_allowed(const Cursor& cursor, const Count& count) const;
    bool leave(Cursor& cursor, const Instruction& test) const;
    void settle(Cursor cursor, std::vector<Cursor>& out, int& work) const;

    const Layout& layout_;
    Cursor origin_;
    Counting counting_;
};

struct Match {
    Row row;
    Bounds bounds; ///< Narrowed to what the row shows.
};

struct Mismatch {
    int node = 0;            ///< The first that does not fit; the length if the row ends too soon.
    std::vector<int> wanted; ///< The sites that could stand there.
};

/// Finds a row of `length` nodes for which `fits(node, site)` is always true.
std::optional<Match> match(const Layout& layout, const Bounds& bounds, int length,
                           const std::function<bool(int node, int site)>& fits, Mismatch& why);

} // namespace mercury::access
