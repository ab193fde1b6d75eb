// Says how a run differs from what was expected of it, and why.
#pragma once

#include "ui/cli/expect/expect_file.hpp"

namespace mercury::cli::expect {

enum class Allowance {
    as_written, ///< For a test.
    none,       ///< For saying what --update changes: no tolerance hides a difference.
};

/// Whole lines, of which the first can stand alone. Empty if the run is as expected.
std::string differences(const Expectation& expected, const Record& run, Allowance allowance);

} // namespace mercury::cli::expect
