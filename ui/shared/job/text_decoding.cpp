#include "ui/shared/job/text_decoding.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "emu/tape_code.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <iconv.h>
#include <memory>
#include <optional>
#include <utility>

namespace mercury::job {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

constexpr std::pair<std::string_view, const char*> encoding_marks[] = {
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
};

constexpr std::pair<std::string_view, std::string_view> document_magic[] = {
    {"{\\rtf", "a rich-text document"},
    {"%PDF", "a PDF"},
    {"PK\x03\x04", "a zip archive or a word processor's document"},
    {"\xD0\xCF\x11\xE0", "a word processor's document"},
    {"\x1F\x8B", "compressed with gzip"},
};

/// Nothing if the bytes are not in that encoding.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text(bytes.size() * 3, '\0');
    char* from = const_cast<char*>(bytes.data());
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter.get(), &from, &unread, &to, &room);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By its mark, or else by the zero bytes that its ASCII characters have. Null for a narrow text.
const char* wide_encoding(std::string_view bytes) {
    for (const auto& [mark, encoding] : encoding_marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 4> zeros{};
    for (std::size_t index = 0; index < sample.size(); ++index) {
        zeros[index % 4] += sample[index] == '\0' ? 1U : 0U;
    }
    const auto mostly = [&](std::size_t place) { return zeros[place] * 8 > sample.size(); };
    if (mostly(1) && mostly(2)) {
        return mostly(0) ? "UTF-32BE" : "UTF-32LE";
    }
    if (mostly(0) && mostly(2)) {
        return "UTF-16BE";
    }
    return mostly(1) && mostly(3) ? "UTF-16LE" : nullptr;
}

/// Removes the first line and its end, of whatever sort.
std::string_view take_saved_line(std::string_view& text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\n' && text[at] != '\r' && text[at] != '\xE2') {
            continue;
        }
        for (const std::string_view end :
             {"\n"sv, "\r\r\n"sv, "\r\n"sv, "\r"sv, "\u2028"sv, "\u2029"sv}) {
            if (text.substr(at).starts_with(end)) {
                const std::string_view line = text.substr(0, at);
                text.remove_prefix(at + end.size());
                return line;
            }
        }
    }
    return std::exchange(text, {});
}

bool is_utf8(std::string_view line) {
    while (!line.empty() && (line.front() & 0x80) == 0) {
        line.remove_prefix(1);
    }
    while (!line.empty()) {
        const bool meant = line.starts_with("\uFFFD");
        if (take_character(line) == replacement_character && !meant) {
            return false;
        }
    }
    return true;
}

/// How many of a line's bytes no editor would have put there.
std::size_t count_strange_bytes(std::string_view line) {
    // Windows-1252's quotes, dashes, hard space and signs.
    constexpr std::string_view usual = "\t\f\x1A\x91\x92\x93\x94\x96\x97\xA0\xA3\xAE\xBB\xC6\xD7";
    const bool decodes = is_utf8(line);
    return static_cast<std::size_t>(ranges::count_if(line, [&](char character) {
        const auto byte = static_cast<unsigned char>(character);
        return (byte < 0x20 || (byte >= 0x80 && !decodes)) &&
               usual.find(character) == std::string_view::npos;
    }));
}

} // namespace

bool is_wider_tape(std::span<const std::uint8_t> bytes) {
    std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const auto marked = [text](const auto& entry) { return text.starts_with(entry.first); };
    if (kind_of(bytes) != FileKind::other || ranges::any_of(document_magic, marked) ||
        ranges::any_of(encoding_marks, marked)) {
        return false;
    }
    // No text begins with a leader of blank tape.
    const std::size_t leader = text.find_first_not_of('\0');
    if (leader >= 4) {
        return leader != std::string_view::npos;
    }
    if (wide_encoding(text) != nullptr) {
        return false;
    }
    text = text.substr(0, std::min<std::size_t>(text.find_last_not_of('\0') + 1, 4096));
    const std::size_t size = text.size();
    std::size_t strange = 0;
    while (!text.empty()) {
        const std::string_view line = take_saved_line(text);
        strange += count_strange_bytes(line.substr(0, line.find("//")));
    }
    return 4 * strange > size;
}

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
    std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    for (const auto& [mark, kind] : document_magic) {
        if (text.starts_with(mark)) {
            throw BadInput(fmt::format("{}: this is {}; save it as plain text", name, kind));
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
    std::optional<std::string> converted;
    if (const char* encoding = wide_encoding(text)) {
        converted = to_utf8(text, encoding);
        if (!converted) {
            throw BadInput(fmt::format("{}: this looks like {}, but is damaged or is not text",
                                       name, encoding));
        }
        text = *converted;
    }
    text.remove_prefix(text.starts_with(utf8_mark) ? utf8_mark.size() : 0);
    // Padding, and the end-of-file mark of old editors.
    text = text.substr(0, text.find_last_not_of("\0\x1A"sv) + 1);

    Source source{std::move(name), {}};
    source.text.reserve(text.size() + 1);
    // Line by line, so that one comment pasted in another encoding spoils nothing else.
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = take_saved_line(text);
        const bool sound = is_utf8(line);
        const std::optional<std::string> western =
            sound ? std::nullopt : to_utf8(line, "WINDOWS-1252");
        if ((!sound && !western) || line.find('\0') != std::string_view::npos) {
            throw BadInput(fmt::format("{}:{}: this is not text in UTF-8, UTF-16 or Windows-1252",
                                       source.name, number));
        }
        if (line.find("\x1B[") != std::string_view::npos) {
            throw BadInput(
                fmt::format("{}:{}: this has a terminal's colour codes in it; save it without them",
                            source.name, number));
        }
        source.text.append(sound ? line : *western) += '\n';
    }
    return source;
}

} // namespace mercury::job
