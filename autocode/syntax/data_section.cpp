#include "autocode/syntax/data_section.hpp"

#include "autocode/syntax/scanner.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

namespace mercury::autocode {

bool is_arrow_line(std::string_view line) {
    // Most lines of a long data tape are ruled out without being scanned.
    constexpr std::size_t longest = 4000;
    const std::string_view start = line.substr(0, line.find("//"));
    const auto may_be_arrow = [](char byte) { return byte == '>' || (byte & 0x80) != 0; };
    return start.size() <= longest && ranges::any_of(start, may_be_arrow) &&
           Scanner(start, {}).rest() == U"→";
}

std::string_view LineCursor::take() {
    const std::string_view line = take_line(rest);
    ++number;
    return line;
}

std::string_view LineCursor::take_up_to_arrow() {
    const std::string_view all = rest;
    while (!done()) {
        const std::size_t taken = all.size() - rest.size();
        if (is_arrow_line(take())) {
            return all.substr(0, taken);
        }
    }
    return all;
}

DataSection take_data_section(LineCursor& lines, int file) {
    const Position start{file, lines.number, 1};
    return {start, std::string(lines.take_up_to_arrow())};
}

TapeRows punch_sections(std::span<const DataSection> sections) {
    TapeRows tape;
    for (const DataSection& section : sections) {
        const TapeRows rows = punch_data(section.text);
        tape.insert(tape.end(), rows.begin(), rows.end());
    }
    return tape;
}

} // namespace mercury::autocode
