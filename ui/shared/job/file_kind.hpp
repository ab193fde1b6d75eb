// What a file is, known by its first bytes, and what the ending of its name says that it is.
#pragma once

#include "emu/tools/envelope.hpp"
#include "ui/shared/job/language.hpp"

namespace mercury::job {

inline constexpr Format drum_format{"MERCDRUM", "drum image", 1};
inline constexpr Format save_format{"MERCSAVE", "save state", 3};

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

enum class FileUse { unknown, program, templates, test, spreadsheet, data, state, image };

struct FileEnding {
    std::string_view text;
    FileUse use = FileUse::unknown;
    std::optional<Language> language{};
    std::string_view editor_id{}; ///< What editors call the language.
};

inline constexpr FileEnding file_endings[] = {
    {".mer", FileUse::program, Language::autocode, "autocode"},
    {".pig", FileUse::program, Language::ferranti, "mercury-pig"},
    {".asm", FileUse::program, Language::assembly, "mercury-asm"},
    {".template", FileUse::templates, {}, "mercury-template"},
    {".expect", FileUse::test},
    {".csv", FileUse::spreadsheet},
    {".tsv", FileUse::spreadsheet},
    {".dat", FileUse::data},
    {".data", FileUse::data},
    {".tape", FileUse::data},
    {".sav", FileUse::state},
    {".img", FileUse::image},
};

/// In small letters or capitals. Its text is empty if the name has none of these.
FileEnding ending_of(std::string_view file_name);
FileEnding ending_for(Language language);

} // namespace mercury::job
