// What becomes of a mistake that the Mercury would have passed over in silence.
#pragma once

#include <cstdint>

namespace mercury::autocode {

/// Save states hold these numbers.
enum class Checking : std::uint8_t {
    warn,  ///< Once for each line. The run goes on, with the same bits and times.
    fault, ///< --check
    off,   ///< --unchecked
};

} // namespace mercury::autocode
