#include "ui/shared/job/file_kind.hpp"

#include "emu/support/ranges.hpp"
#include "emu/tape_code.hpp"

#include <array>

namespace mercury::job {

std::string_view mark_of(std::span<const std::uint8_t> bytes) {
    const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const std::string_view mark = text.substr(0, mark_size);
    // The version that follows has zero bytes, which a text that begins MERCURY has not.
    const bool ours =
        mark.size() == mark_size && mark.starts_with("MERC") &&
        (mark == save_format.mark || mark == drum_format.mark || text.size() == mark_size ||
         text.substr(mark_size, 4).find('\0') != std::string::npos);
    return ours ? mark : std::string_view();
}

FileKind kind_of(std::span<const std::uint8_t> bytes) {
    if (const std::string_view mark = mark_of(bytes); !mark.empty()) {
        return mark == save_format.mark   ? FileKind::save_state
               : mark == drum_format.mark ? FileKind::drum_image
                                          : FileKind::card_image;
    }
    // An empty line in UTF-16 has only bytes below 32, too.
    const auto blank = [](std::uint8_t byte) {
        return byte == '\t' || byte == '\n' || byte == '\r' || byte == 0;
    };
    const bool tape =
        ranges::all_of(bytes, [](std::uint8_t byte) { return byte <= tape_code::mask; }) &&
        !ranges::all_of(bytes, blank);
    return tape ? FileKind::tape_image : FileKind::other;
}

std::string_view describe(FileKind kind) {
    constexpr std::array<std::string_view, 5> names{
        "a file", "an image of five-hole tape", "a drum image", "a card's image", "a save state"};
    return names[static_cast<std::size_t>(kind)];
}

} // namespace mercury::job
