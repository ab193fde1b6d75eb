#pragma once

#include "emu/tape_code.hpp"

namespace mercury::autocode {

/// Whole lines of a source that are data and not program.
struct DataSection {
    Position start;
    std::string text;
};

/// Whether the line holds only →, which ends a program and then ends its data.
bool is_arrow_line(std::string_view line);

/// The lines from `next` up to an arrow line or the end. Leaves `next` beyond them and the arrow.
DataSection take_data_section(std::span<const std::string_view> lines, std::size_t& next, int file);

/// All the sections, as one tape.
TapeRows punch_sections(std::span<const DataSection> sections);

} // namespace mercury::autocode
