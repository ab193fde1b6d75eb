// Numbers as the Mercury printed them, and as its data tapes held them.
#pragma once

#include "emu/word.hpp"

#include <string>
#include <string_view>

namespace mercury::autocode {

/// What `print (value) m, n` gives, without the two spaces that follow.
std::string format_number(Word value, int m, int n);

struct DataNumber {
    Word value;
    /// It has a comma that may well not have been meant to start an exponent: `1,5`, `1.200,5` or
    /// `1.5, 2`.
    bool doubtful = false;
};

/// `12`, `-3.5`, `+.5`, `2.5,-3` or `2.5E-3`, with no spaces except after the comma. Throws a Fault
/// that says what is wrong.
DataNumber parse_data_number(std::string_view text);
/// Whether it has that form, however large it is.
bool is_data_number(std::string_view text);

inline constexpr const char* not_a_number = "the data has something here that is not a number";

} // namespace mercury::autocode
