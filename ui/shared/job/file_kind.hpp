// What a file is, known by its marks and not by its name.
#pragma once

#include "emu/tools/envelope.hpp"

namespace mercury::job {

inline constexpr Format drum_format{"MERCDRUM", "drum image", 1};
inline constexpr Format save_format{"MERCSAVE", "save state", 2};

enum class FileKind {
    other, ///< Text, if decode_source takes it. An empty file is this.
    tape_image,
    drum_image,
    card_image,
    save_state,
};

/// The start of a file will do for all but a tape image, which has no byte above 31.
FileKind kind_of(std::span<const std::uint8_t> bytes);

/// The mark of one of our formats, as a view into `bytes`. Empty for any other file.
std::string_view magic_of(std::span<const std::uint8_t> bytes);

/// For messages: "a save state".
std::string_view describe(FileKind kind);

} // namespace mercury::job
