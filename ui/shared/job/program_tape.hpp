// Programs on five-hole tape. Three rows of figure case are ×, v and n on the ordinary keyboard,
// and φ, ≈ and ′ on Autocode's.
#pragma once

#include "emu/tape_code.hpp"
#include "ui/shared/job/language.hpp"

namespace mercury::job {

/// Punches on the keyboard of the language, or on the ordinary one for none and for our assembly.
/// On the ordinary one, `as_data` leaves out the comments, as each language does from its data.
/// Throws autocode::SourceError for a character that the keyboard lacks.
TapeRows punch_program(const Source& source, std::optional<Language> language,
                       bool as_data = false);

/// The language of the program on a tape, if it holds one.
std::optional<Language> recognise_program(std::span<const TapeRow> rows);

/// The tape as a source in that language, with a line for each of the tape's.
std::string print_program(std::span<const TapeRow> rows, Language language);

/// The row at which a line of print_program's text begins. The first line is 1.
std::size_t first_row_of_line(std::span<const TapeRow> rows, int line);

} // namespace mercury::job
