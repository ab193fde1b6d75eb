#include "ui/gui/examples.hpp"

#include "emu/diagnostic.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::gui {

std::string Example::summary() const {
    std::string words;
    if (text.starts_with('(')) { // Ferranti's form has its comments in brackets.
        words = text.substr(1, std::min(text.find(')'), text.find("\n\n")) - 1);
        ranges::replace(words, '\n', ' ');
    }
    for (const std::string_view line : split_lines(text)) {
        const std::size_t start = line.find_first_not_of("/; ");
        if (start == 0 || start == std::string_view::npos) {
            break;
        }
        words.append(line.substr(start)).append(" ");
    }
    return words.substr(0, words.find(". "));
}

Example find_example(std::string_view name) {
    std::string names;
    for (const Example& example : examples()) {
        if (example.name == name || example.name.substr(0, example.name.rfind('.')) == name) {
            return example;
        }
        names.append("\n  ").append(example.name);
    }
    throw BadInput(
        fmt::format("there is no example called '{}'; these are built in:{}", name, names));
}

Example opening_example() {
    return find_example("desktop/tour");
}

} // namespace mercury::gui
