#include "ui/shared/job/text_decoding.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "emu/tape_code.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::job {
namespace {

using namespace std::string_view_literals;

/// How a file starts, and what to say of it.
constexpr std::pair<std::string_view, std::string_view> document_magic[] = {
    {"{\\rtf", "a rich-text document; save it as plain text"},
    {"%PDF", "a PDF; save it as plain text"},
    {"PK\x03\x04", "a workbook, a document or a zip archive; save it as CSV or as plain text"},
    {"\xD0\xCF\x11\xE0", "a workbook or a document; save it as CSV or as plain text"},
    {"\x1F\x8B", "compressed with gzip; unpack it"},
};

/// What no text holds, likewise.
constexpr std::pair<std::string_view, std::string_view> not_in_text[] = {
    {"\0"sv, "this is not text, nor five-hole tape; if it should be text, save it as UTF-8"},
    {"\x1B[", "this has a terminal's colour codes in it; save it without them"},
};

} // namespace

void require_five_holes(const std::string& name, std::span<const std::uint8_t> bytes) {
    if (!magic_of(bytes).empty()) {
        throw BadInput(fmt::format("{}: this is {}, not a tape", name, describe(kind_of(bytes))));
    }
    const auto wide = ranges::find_if(bytes, [](TapeRow row) { return row > tape_code::mask; });
    if (wide != bytes.end()) {
        throw BadInput(
            fmt::format("{}: byte {} is {}, which needs more than five holes; a tape image has "
                        "one row to a byte, 0 to 31",
                        name, wide - bytes.begin() + 1, *wide));
    }
}

Source decode_source(std::string name, std::span<const std::uint8_t> bytes) {
    const std::string_view saved(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    for (const auto& [magic, kind] : document_magic) {
        if (saved.starts_with(magic)) {
            throw BadInput(fmt::format("{}: this is {}", name, kind));
        }
    }
    if (const FileKind kind = kind_of(bytes); kind != FileKind::other) {
        const std::string_view command = kind == FileKind::tape_image   ? "tape print"
                                         : kind == FileKind::drum_image ? "boot"
                                         : kind == FileKind::save_state ? "debug"
                                                                        : "";
        throw BadInput(
            fmt::format("{}: this is {}, not text{}", name, describe(kind),
                        command.empty() ? "" : fmt::format("; try mercury {} {}", command, name)));
    }
    std::string text = with_line_feeds(decode_text(saved));
    // Padding, and the end-of-file character of old editors.
    text.erase(text.find_last_not_of("\0\x1A"sv) + 1);
    text += text.empty() || text.ends_with('\n') ? "" : "\n";
    for (const auto& [sign, complaint] : not_in_text) {
        if (const std::size_t at = text.find(sign); at != std::string::npos) {
            const auto line = ranges::count(std::string_view(text).substr(0, at), '\n') + 1;
            throw BadInput(fmt::format("{}:{}: {}", name, line, complaint));
        }
    }
    return {std::move(name), std::move(text)};
}

} // namespace mercury::job
