// Says how a run differs from what was expected of it, and why.
#pragma once

#include "ui/cli/expect/expect_file.hpp"

namespace mercury::cli::expect {

enum class Allowance {
    as_written, ///< For a test.
    none,       ///< For saying what --update changes: no tolerance hides a difference.
};

/// The differences as lines of text, of which the first serves as a summary. Empty if none.
std::string differences(const Expectation& expected, const Record& run, Allowance allowance);

} // namespace mercury::cli::expect
