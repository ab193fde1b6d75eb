// The languages in which a program may be written, and how a source is known to be in one.
#pragma once

#include "emu/diagnostic.hpp"

#include <optional>

namespace mercury::job {

enum class Language {
    autocode,
    assembly, ///< Machine code in our own form.
    ferranti, ///< Machine code in Ferranti's form.
};

/// By the ending .mer, .asm or .pig, in either case.
std::optional<Language> language_named(std::string_view file_name);
/// By its name. Failing that it is Autocode, unless it has the directives of Ferranti's form.
Language language_of(const Source& source);
/// The language of a text that may be no program at all. Only its start is looked at.
std::optional<Language> recognise_program(std::string_view text);

/// For messages: "Autocode".
std::string_view describe(Language language);
/// Whether the name ends so, in either case. `ending` is in small letters.
bool has_ending(std::string_view file_name, std::string_view ending);

} // namespace mercury::job
