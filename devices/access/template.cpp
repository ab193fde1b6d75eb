#include "devices/access/template.hpp"

#include "emu/fault.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::access {

Bounds Template::bounds() const {
    Bounds all;
    for (const Parameter& parameter : parameters) {
        all.push_back(parameter.range);
    }
    return all;
}

std::vector<int> Template::usual_values(const Bounds& within) const {
    std::vector<int> values;
    for (int index = 0; index < size_of(parameters); ++index) {
        const Range open = within[index];
        values.push_back(std::clamp(parameters[index].usual, open.least, open.most));
    }
    return values;
}

std::string Template::type_names(const TypeSet& set, std::string_view between) const {
    std::vector<std::string> names;
    for (int type = 0; type < size_of(types); ++type) {
        if (set[type]) {
            names.push_back(types[type].name);
        }
    }
    return joined(names, between);
}

void Family::refine(int parameter, Range range) {
    Range& open = bounds[parameter];
    if (range.empty() || overlap(open, range) != range) {
        throw BadInput(fmt::format("{} cannot be {}: here it is {}",
                                   form->parameters[parameter].name, to_text(range),
                                   to_text(open)));
    }
    open = range;
}

std::string Family::name() const {
    std::string text = form->name;
    for (int index = 0; index < size_of(bounds); ++index) {
        if (bounds[index] != form->parameters[index].range) {
            text += fmt::format(", {} = {}", form->parameters[index].name, to_text(bounds[index]));
        }
    }
    return text;
}

bool same_name(std::string_view one, std::string_view other) {
    return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                      [](unsigned char a, unsigned char b) { return to_lower(a) == to_lower(b); });
}

std::string joined(const std::vector<std::string>& words, std::string_view between) {
    return fmt::to_string(fmt::join(words, between));
}

std::string to_text(Range range) {
    return range.least == range.most ? std::to_string(range.least)
                                     : fmt::format("{}..{}", range.least, range.most);
}

std::string to_text(const Cost& cost) {
    const auto exactly = [](Duration span) { return format_duration(span, Figures::milliseconds); };
    return exactly(cost.fixed) +
           (cost.per_node == 0us ? "" : " + " + exactly(cost.per_node) + " a node");
}

std::string to_text(const Path& path, const Template& form) {
    std::vector<std::string> runs;
    for (auto first = path.begin(); first != path.end();) {
        const auto last = std::find_if(first, path.end(), [&](int each) { return each != *first; });
        const std::string& label = form.labels[*first];
        runs.push_back(last - first == 1 ? label : fmt::format("{}*{}", last - first, label));
        first = last;
    }
    return runs.empty() ? "stay" : joined(runs);
}

} // namespace mercury::access
