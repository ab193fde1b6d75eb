// An access graph: typed nodes in a row, and labelled arcs with costs. FileCard keeps the words.
#pragma once

#include "devices/access/template.hpp"

namespace mercury::access {

struct Arc {
    int to = 0;
    Duration cost{};
};

struct Route {
    Path path;
    Duration cost{};
};

class Graph {
public:
    /// `row` must be one of the template's.
    Graph(std::shared_ptr<const Template> form, Row row);

    const Template& form() const { return *form_; }
    const Row& row() const { return row_; }
    int size() const { return size_of(row_); }
    int type(int node) const { return form_->layout.site_types[row_[node]]; }
    const NodeType& kind(int node) const { return form_->types[type(node)]; }

    std::optional<Arc> arc(int node, int label) const;
    /// The cheapest way from one node to another, if there is one that costs less than `below`.
    std::optional<Route> cheapest(int from, int to, Duration below = Duration::max()) const;

    /// The types of the nodes around `marked`, with those in brackets: "BT <DATA> 3*RG <ET>".
    std::string sketch(const std::vector<int>& marked = {}) const;
    /// "node 3 (DATA)".
    std::string node_name(int node) const;

private:
    std::shared_ptr<const Template> form_;
    Row row_;
    /// For each ArcRule that passes over some nodes, the nodes at which it can stop.
    std::vector<std::vector<int>> stops_;
};

/// Throws BadInput, showing two nodes, unless every node can be reached from every other.
void require_strongly_connected(const Graph& graph);

/// The graph of a new file, from the parameters' usual values. Throws BadInput.
Graph blank_graph(const Family& family);
/// A graph for display: the blank one, but with two passes through any bracket that would be empty.
Graph specimen_graph(const Family& family);

/// A table of the nodes, a line each, with their arcs.
std::string draw_text(const Graph& graph);
/// The same for Graphviz.
std::string draw_dot(const Graph& graph);

} // namespace mercury::access
