// The ways that control can go through a program.
// Where the text does not say, every way that is possible is included, except that jump (n) is
// taken to go to a label.
#pragma once

#include "autocode/syntax/parser.hpp"

namespace mercury::autocode {

/// Blocks are numbered as the tape's statements are. Beyond them are junctions, which do nothing.
struct Flow {
    std::optional<std::size_t> entry;
    /// For a jump of several ways, those come first and in order.
    std::vector<std::vector<std::size_t>> successors;
};

/// Nothing if a label or a chapter is missing, which the translator reports.
std::optional<Flow> trace_flow(const ParsedTape& tape);

/// " on line 7", for a message at `from` that names another statement. Empty where the number
/// would mean nothing: in another file, or at the prompt.
std::string on_line(const ParsedTape& tape, Position named, Position from);

} // namespace mercury::autocode
