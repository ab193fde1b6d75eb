// Lines from standard input: with editing and history at a terminal, and plainly from a pipe.
#pragma once

#include <optional>
#include <string>

namespace mercury::cli {

bool input_is_terminal();

/// In UTF-8, without its line end; nothing at the end of input. The prompt is shown only at a
/// terminal, on standard error. A line that Ctrl-C cut short comes back empty.
std::optional<std::string> read_line(const std::string& prompt);

} // namespace mercury::cli
