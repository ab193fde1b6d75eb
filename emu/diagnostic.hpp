// Source text, places in it, and messages about them.
#pragma once

#include <compare>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mercury {

/// A file's text in UTF-8, with every line ended by a line feed alone.
struct Source {
    std::string name;
    std::string text;

    bool operator==(const Source&) const = default;
};

struct Position {
    int file = 0;   ///< Which of the sources.
    int line = 0;   ///< From 1; 0 when the message is about no line.
    int column = 0; ///< From 1, in characters.

    auto operator<=>(const Position&) const = default;
};

enum class Severity { error, warning, note };

struct Diagnostic {
    Severity severity = Severity::error;
    Position position;
    std::string message;
    std::string remedy{};

    bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

bool has_errors(const Diagnostics& diagnostics);

/// `file:line:column: error: message`, then the line, a caret and the remedy.
std::string render(const Diagnostic& diagnostic, std::span<const Source> sources);

/// For a byte that decode_text() has replaced.
Diagnostic replaced_byte_error(Position position);
/// Says that instead of each error that has such a byte between its place and any `comment`.
Diagnostics blame_replaced_bytes(Diagnostics messages, std::span<const Source> sources,
                                 std::u32string_view comment = U"//");

/// The lines of a text, without their line feeds.
std::vector<std::string_view> split_lines(std::string_view text);

} // namespace mercury
