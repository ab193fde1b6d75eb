#include "devices/access/picture.hpp"
#include "devices/access/replacement.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::access {
namespace {

/// Names the parameters by the order in which the layout uses them, so that the layouts of two
/// templates can be compared as text. A transform's arguments come after them.
std::vector<std::string> positional_names(const Template& form) {
    std::vector<std::string> names;
    for (const Parameter& parameter : form.parameters) {
        names.push_back(fmt::format("{}={}", parameter.name, parameter.usual));
    }
    int position = 0;
    for (const int parameter : parameters_used(form.layout)) {
        names[parameter] = fmt::format("#{}", position++);
    }
    for (int argument = 0; argument < max_arguments; ++argument) {
        names.push_back(fmt::format("@{}", argument));
    }
    return names;
}

bool same_picture(const Layout& one, const Template& one_form, const Layout& other,
                  const Template& other_form) {
    return same_name(picture_text(one, one_form, positional_names(one_form)),
                     picture_text(other, other_form, positional_names(other_form)));
}

std::string layout_line(const Template& form) {
    return fmt::format("{} is {}", form.name,
                       picture_text(form.layout, form, names_in(form.parameters)));
}

/// Whether two sets agree on every type that the layouts use.
bool same_types(const TypeSet& one, const Template& one_form, const TypeSet& other,
                const Template& other_form) {
    return ranges::equal(one_form.layout.site_types, other_form.layout.site_types,
                         [&](int a, int b) { return one[a] == other[b]; });
}

} // namespace

Association::Association(Family source, Family target)
    : source_(std::move(source)), target_(std::move(target)), from_(*source_.form),
      to_(*target_.form) {
    if (!same_picture(from_.layout, from_, to_.layout, to_)) {
        throw Unportable(fmt::format("{} is not an associate of {}: their nodes are laid out "
                                     "differently, and a port changes only arcs",
                                     to_.name, from_.name),
                         {layout_line(from_), layout_line(to_)});
    }
    match_types();
    match_parameters();
}

void Association::match_types() const {
    for (int site = 0; site < size_of(from_.layout.site_types); ++site) {
        const NodeType& one = from_.types[from_.layout.site_types[site]];
        const NodeType& other = to_.types[to_.layout.site_types[site]];
        if (one.readable != other.readable || one.writable != other.writable ||
            one.holds != other.holds || !same_types(one.counted, from_, other.counted, to_) ||
            !same_types(one.closing, from_, other.closing, to_)) {
            throw Unportable(fmt::format("{} is not an associate of {}: a {} node is not read and "
                                         "written in the same way in both",
                                         to_.name, from_.name, one.name));
        }
    }
}

void Association::match_parameters() {
    const std::vector<int> usual = from_.usual_values(source_.bounds);
    for (const int own : parameters_used(from_.layout)) {
        const int other = *parameter(own);
        const std::string& name = from_.parameters[own].name;
        const Range common = overlap(source_.bounds[own], target_.bounds[other]);
        if (common.empty()) {
            throw Unportable(fmt::format("{} is {} here, and {} allows only {}", name,
                                         to_text(source_.bounds[own]), to_.name,
                                         to_text(target_.bounds[other])));
        }
        source_.bounds[own] = target_.bounds[other] = common;
        const int usual_there = to_.usual_values(target_.bounds)[other];
        if (usual_there != usual[own]) {
            throw Unportable(fmt::format("a blank file has {} = {} on {}, but {} on {}", name,
                                         usual[own], from_.name, usual_there, to_.name),
                             {fmt::format("Fix {} on the program's template line.", name)});
        }
    }
}

std::optional<int> Association::parameter(int source_parameter) const {
    const std::vector<int> used = parameters_used(from_.layout);
    const auto found = ranges::find(used, source_parameter);
    if (found == used.end()) {
        return std::nullopt;
    }
    return parameters_used(to_.layout)[found - used.begin()];
}

void Association::require_transform(int source_transform) const {
    const Transform& one = from_.transforms[source_transform];
    const std::optional<int> found = find_named(to_.transforms, one.name);
    if (!found) {
        throw Unportable(fmt::format("{} has no xform {}", to_.name, one.name));
    }
    const Transform& other = to_.transforms[*found];
    if (one.arguments.size() != other.arguments.size() || one.removed != other.removed ||
        one.removes_last != other.removes_last ||
        !same_types(one.context, from_, other.context, to_) ||
        !same_types(one.removed_to, from_, other.removed_to, to_) ||
        !same_picture(one.inserted, from_, other.inserted, to_)) {
        throw Unportable(fmt::format("xform {} does not make the same change on {} as on {}",
                                     one.name, to_.name, from_.name));
    }
}

} // namespace mercury::access
