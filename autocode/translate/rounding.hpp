// Finds the conditional jumps that an error in the last bit can send the wrong way. The machine
// rounds by forcing that bit to 1, so that x = x - 1 never comes to 0; and it cannot hold 0.1.
#pragma once

#include "autocode/translate/flow.hpp"

namespace mercury::autocode {

struct UnsafeTest {
    Diagnostic warning; ///< Or the note that some tests could not be checked.
    /// The statements in which ≈ for = makes the test safe. Empty if that would not be enough.
    std::vector<Position> roundings;
};

/// It errs towards silence: a value that comes from the drum or a machine order counts as exact.
std::vector<UnsafeTest> find_unsafe_tests(const ParsedTape& tape, const Flow& flow);

} // namespace mercury::autocode
