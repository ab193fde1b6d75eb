#include "ui/shared/job/file_kind.hpp"

#include "emu/support/ranges.hpp"
#include "emu/tape_code.hpp"

#include <array>

namespace mercury::job {

std::string_view magic_of(std::span<const std::uint8_t> bytes) {
    const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const std::string_view magic = text.substr(0, magic_size);
    // The version that follows has zero bytes, which a text that begins MERCURY has not.
    const bool ours =
        magic.size() == magic_size && magic.starts_with("MERC") &&
        (magic == save_format.magic || magic == drum_format.magic || text.size() == magic_size ||
         text.substr(magic_size, 4).find('\0') != std::string::npos);
    return ours ? magic : std::string_view();
}

FileKind kind_of(std::span<const std::uint8_t> bytes) {
    if (const std::string_view magic = magic_of(bytes); !magic.empty()) {
        return magic == save_format.magic   ? FileKind::save_state
               : magic == drum_format.magic ? FileKind::drum_image
                                            : FileKind::card_image;
    }
    const auto blank = [](std::uint8_t byte) {
        return byte == '\t' || byte == '\n' || byte == '\r';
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

FileEnding ending_of(std::string_view file_name) {
    const auto* found = ranges::find_if(
        file_endings, [&](const FileEnding& each) { return has_ending(file_name, each.text); });
    return found != std::end(file_endings) ? *found : FileEnding{};
}

FileEnding ending_for(Language language) {
    return *ranges::find(file_endings, std::optional(language), &FileEnding::language);
}

} // namespace mercury::job
