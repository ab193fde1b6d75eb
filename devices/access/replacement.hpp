// The heart of porting: finds the path in one template that replaces an arc of another (5.3).
#pragma once

#include "devices/access/proof.hpp"
#include "emu/fault.hpp"

#include <map>

namespace mercury::access {

/// A port cannot be made. The message is the reason.
struct Unportable : BadInput {
    explicit Unportable(const std::string& reason, std::vector<std::string> lines = {})
        : BadInput(reason), example(std::move(lines)) {}

    std::vector<std::string> example;
};

struct Replacement {
    Path path; ///< In the target's labels.
    /// Both costs are for the smallest graph in which the move can be made.
    Cost old_cost;
    Cost new_cost;
};

/// Two templates with the same nodes, laid out by the same brackets. Their arcs may differ, and so
/// may the names and limits of their parameters. Types and labels are numbered as in the source.
class Association {
public:
    /// Throws Unportable unless they are associates.
    Association(Family source, Family target);

    /// The source, narrowed to the files that both templates can hold.
    const Family& source() const { return source_; }

    /// The target's number for a parameter, if the layout uses it.
    std::optional<int> parameter(int source_parameter) const;
    /// Throws Unportable unless the target has a transform that does just the same (section 6.1).
    void require_transform(int source_transform) const;

    /// Of the paths that replace the move in every graph, the one that is cheapest in the smallest
    /// graph. Nothing if no node of the type has the arc. Throws Unportable if there is no path.
    const std::optional<Replacement>& replacement(Move move);
    /// Whether a path can be shown to replace the move in every graph.
    bool replaces(Move move, const Path& path) const;

private:
    void match_types() const;
    void match_parameters();

    Family source_;
    Family target_;
    const Template& from_;
    const Template& to_;
    std::map<std::pair<int, int>, std::optional<Replacement>> known_;
};

} // namespace mercury::access
