#include "emu/diagnostic.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>

namespace mercury {
namespace {

std::string_view line_of(std::string_view text, int number) {
    for (; number > 1; --number) {
        take_line(text);
    }
    return take_line(text);
}

/// The line with a caret under it. A very long line is cut down to the part around the caret.
std::string excerpt(std::string_view line, int column) {
    constexpr std::size_t reach = 100;
    std::size_t caret = static_cast<std::size_t>(std::max(column, 1) - 1);
    // Only the part near the caret is decoded.
    constexpr std::size_t near = 16 * reach;
    for (; caret > 2 * reach && line.size() > near; --caret) {
        take_character(line);
    }
    std::u32string characters = decode_utf8(line.substr(0, near));
    caret = std::min(caret, characters.size());
    if (caret > reach) {
        characters.replace(0, caret - reach, U"…");
        caret = reach + 1;
    }
    if (characters.size() > caret + reach) {
        characters.replace(caret + reach, std::u32string::npos, U"…");
    }
    std::string margin;
    for (std::size_t index = 0; index < characters.size(); ++index) {
        const bool tab = characters[index] == U'\t';
        if (!tab && is_control(characters[index])) {
            characters[index] = replacement_character;
        }
        if (index < caret) {
            margin += tab ? '\t' : ' ';
        }
    }
    return fmt::format("    {}\n    {}^\n", encode_utf8(characters), margin);
}

} // namespace

bool has_errors(const Diagnostics& diagnostics) {
    return std::any_of(diagnostics.begin(), diagnostics.end(),
                       [](const Diagnostic& each) { return each.severity == Severity::error; });
}

std::string render(const Diagnostic& diagnostic, std::span<const Source> sources) {
    constexpr std::array<std::string_view, 3> severities{"error", "warning", "note"};
    const Position& at = diagnostic.position;
    const auto file = static_cast<std::size_t>(at.file);
    const bool placed = file < sources.size() && at.line > 0;

    std::string text = file < sources.size() ? sources[file].name : "mercury";
    if (placed) {
        text += fmt::format(":{}:{}", at.line, std::max(at.column, 1));
    }
    text += fmt::format(": {}: {}\n", severities[static_cast<std::size_t>(diagnostic.severity)],
                        diagnostic.message);
    if (placed) {
        text += excerpt(line_of(sources[file].text, at.line), at.column);
    }
    if (!diagnostic.remedy.empty()) {
        text += fmt::format("    {}\n", diagnostic.remedy);
    }
    return text;
}

Diagnostic replaced_byte_error(Position position) {
    return {Severity::error, position, "this character was not saved as UTF-8, and cannot be read",
            "Save the file as UTF-8."};
}

Diagnostics blame_replaced_bytes(Diagnostics messages, std::span<const Source> sources,
                                 std::u32string_view comment) {
    for (Diagnostic& each : messages) {
        const auto [file, number, column] = each.position;
        const auto index = static_cast<std::size_t>(file);
        const std::string_view bytes =
            number > 0 && index < sources.size() ? line_of(sources[index].text, number) : "";
        const std::u32string line = decode_utf8(has_replaced_bytes(bytes) ? bytes : "");
        const auto start = static_cast<std::size_t>(std::max(column, 1) - 1);
        const std::size_t at = line.find(replacement_character, start);
        if (at < line.find(comment, start) && each.severity == Severity::error) {
            each = replaced_byte_error({file, number, static_cast<int>(at) + 1});
        }
    }
    return messages;
}

std::vector<std::string_view> split_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        lines.push_back(take_line(text));
    }
    return lines;
}

} // namespace mercury
