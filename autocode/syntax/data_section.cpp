#include "autocode/syntax/data_section.hpp"

#include "autocode/syntax/scanner.hpp"

namespace mercury::autocode {

bool is_arrow_line(std::string_view line) {
    // Most lines of a long data tape are ruled out without being scanned.
    const std::string_view start = line.substr(0, line.find("//"));
    return start.find_first_of("0123456789") == std::string_view::npos &&
           Scanner(start, {}).rest() == U"→";
}

DataSection take_data_section(std::span<const std::string_view> lines, std::size_t& next,
                              int file) {
    DataSection section{{file, static_cast<int>(next) + 1, 1}, {}};
    for (; next < lines.size() && !is_arrow_line(lines[next]); ++next) {
        section.text.append(lines[next]) += '\n';
    }
    ++next;
    return section;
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
