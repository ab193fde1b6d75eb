// Rewrites a program that uses one access template so that it runs on an associate, which has the
// same nodes and other arcs (docs/porting.md; section 5.3.3 of the report that docs/access.md
// cites). Only names change: the template's, those of arcs after moveh, and those of parameters.
#pragma once

#include "devices/access/replacement.hpp"

namespace mercury::autocode {

/// A row of the cost table: one arc that a moveh names, and the path that replaces it at `types`.
struct PortedMove {
    Position position;
    std::string label;
    std::string types;
    std::string path;
    access::Cost old_cost;
    access::Cost new_cost;
};

struct Port {
    /// The Autocode sources, rewritten. Empty if there are errors among the diagnostics.
    std::vector<Source> sources;
    std::vector<PortedMove> moves;
    Diagnostics diagnostics;
};

/// `sources` are as for translate().
Port port(std::span<const Source> sources, const access::Family& target);

} // namespace mercury::autocode
