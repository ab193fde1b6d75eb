// A template: the shapes that a file may have, and the moves that its head may make, as a family of
// graphs (section 4.2). Throughout this folder, sections are those of "the report": the one to
// RADC, "Environment for Transferability", that docs/access.md cites.
//
// Types, labels, parameters and transforms are numbered from 0 in the order of their first mention.
// Their names are matched without regard to case, as everything is in Autocode.
#pragma once

#include "devices/access/layout.hpp"
#include "emu/clock.hpp"
#include "emu/diagnostic.hpp"

#include <bitset>
#include <memory>

namespace mercury::access {

inline constexpr int max_types = 128;
inline constexpr int max_labels = 64;
inline constexpr int max_sites = 512;
inline constexpr int max_arguments = 4;

using TypeSet = std::bitset<max_types>;
using SiteSet = std::bitset<max_sites>;

struct NodeType {
    /// What the word of such a node is.
    enum class Holds {
        word,   ///< Whatever was given or written.
        count,  ///< How many `counted` nodes lie between it and the next `closing` node.
        serial, ///< Its number among the nodes of its type, from 1.
    };

    std::string name;
    bool readable = false;
    bool writable = false;
    Holds holds = Holds::word;
    TypeSet counted{};
    TypeSet closing{};
};

struct Parameter {
    std::string name;
    Range range;
    int usual = 0; ///< Its value in a blank file, if its range allows.
};

struct Cost {
    Duration fixed{};
    Duration per_node{}; ///< For each place that the head moves along the row.

    bool operator==(const Cost&) const = default;
};

/// The arcs that one line of a template draws. Each leads to the `count`th node among `stops` in
/// its direction, or, when that is 0, back to its own node. Where no such node exists, there is no
/// arc.
struct ArcRule {
    int direction = 0; ///< -1, 0 or 1.
    int count = 1;
    SiteSet stops;
    Cost cost;

    bool operator==(const ArcRule&) const = default;
};

/// A change of structure (section 6.1): nodes that follow the head are removed, and others put in.
struct Transform {
    std::string name;
    std::vector<std::string> arguments; ///< In `inserted`, numbered after the parameters.
    TypeSet context;                    ///< Where the head may be.
    int removed = 0;                    ///< So many nodes, or else:
    TypeSet removed_to;                 ///< those up to the next of these types,
    bool removes_last = false;          ///< and perhaps that one too.
    Layout inserted;
    Duration cost{};
};

struct Template {
    std::string name;
    std::string about;
    Source origin; ///< The user's text that defines it; empty for a built-in template.

    std::vector<NodeType> types;
    std::vector<Parameter> parameters;
    std::vector<std::string> labels;
    std::vector<Transform> transforms;
    Layout layout;
    std::vector<ArcRule> rules;
    /// For each label and site, an index into `rules`.
    std::vector<std::vector<std::optional<int>>> arcs;

    /// As declared, before any refinement.
    Bounds bounds() const;
    /// Each parameter's usual value, or the nearest that `within` allows.
    std::vector<int> usual_values(const Bounds& within) const;
    /// "BT, DATA, RG".
    std::string type_names(const TypeSet& set, std::string_view between = ", ") const;
};

/// A template and the refinements made to it: what the report calls a template name.
struct Family {
    std::shared_ptr<const Template> form;
    Bounds bounds;

    /// Narrows a parameter. Throws BadInput unless `range` is within what is still open.
    void refine(int parameter, Range range);
    /// "tape, words = 20".
    std::string name() const;
};

/// Labels, in the order in which they are followed.
using Path = std::vector<int>;

bool same_name(std::string_view one, std::string_view other);
std::string joined(const std::vector<std::string>& words, std::string_view between = ", ");

inline const std::string& name_of(const std::string& name) {
    return name;
}
template <class Named>
const std::string& name_of(const Named& item) {
    return item.name;
}

/// The number of a type, label, parameter or transform.
template <class Item>
std::optional<int> find_named(const std::vector<Item>& items, std::string_view wanted) {
    for (int index = 0; index < size_of(items); ++index) {
        if (same_name(name_of(items[index]), wanted)) {
            return index;
        }
    }
    return std::nullopt;
}

template <class Items>
std::vector<std::string> names_in(const Items& items) {
    std::vector<std::string> names;
    for (const auto& item : items) {
        names.emplace_back(name_of(item));
    }
    return names;
}
template <class Named>
std::string names_of(const std::vector<Named>& items) {
    return items.empty() ? "none" : joined(names_in(items));
}

/// "4", or "1..8".
std::string to_text(Range range);
/// "100 ms + 20 µs a node".
std::string to_text(const Cost& cost);
/// As written after `moveh`: "R, 3*F", or "stay".
std::string to_text(const Path& path, const Template& form);

} // namespace mercury::access
