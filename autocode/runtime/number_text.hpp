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
    /// It has the shape `1,5`, where the comma may have been meant as a decimal point.
    bool doubtful = false;
};

/// `12`, `-3.5`, `+.5`, `2.5,-3` or `2.5E-3`, without spaces. Throws a Fault that says what is
/// wrong.
DataNumber parse_data_number(std::string_view text);

} // namespace mercury::autocode
