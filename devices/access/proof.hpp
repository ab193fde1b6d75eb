// Decides whether a path of one template does what an arc of another does, in every graph.
//
// A family may have more graphs than could ever be listed. But a head that follows a fixed path is
// a two-way finite automaton on the row of sites, and the rows are those of a finite automaton too.
// So all rows can be read at once from left to right, keeping for the part read only a table of
// what would become of a head that came back into it (Shepherdson's construction).
#pragma once

#include "devices/access/template.hpp"

namespace mercury::access {

/// A node in one graph.
struct Instance {
    Row row;
    int node = 0;
};

/// The move to be replaced: an arc, from the nodes of one type that have it.
struct Move {
    int label = 0;
    int type = 0;
};

/// A node, in as small a graph of `source` as there is, where the move can be made and `path` does
/// not lead to the same place. With no path, any node where the move can be made. `target` must
/// have the same sites as `source`. Throws BadInput if the question is too large to settle.
std::optional<Instance> counterexample(const Family& source, Move move, const Template& target,
                                       const std::optional<Path>& path);

} // namespace mercury::access
