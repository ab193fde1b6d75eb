// Says how a run differs from what was expected of it, and why.
#pragma once

#include "ui/cli/expect/expect_file.hpp"

namespace mercury::cli::expect {

enum class Allowance {
    as_written, ///< For a test.
    none,       ///< For saying what --update changes: no tolerance hides a difference.
};

enum class Verdict {
    right,
    wrong,
    slow,  ///< Right, but with too much time or too many transfers.
    fault, ///< Or the data ran out.
    endless,
    does_not_translate,
    missing,
    not_tested, ///< The fault is in the test, or its data.
};
std::string_view describe(Verdict verdict);

struct Judgement {
    Verdict verdict;
    std::string differences;   ///< Lines of text, of which the first serves as a summary.
    bool only_cheaper = false; ///< It is wrong only in taking less time or fewer transfers.
};

Judgement judge(const Expectation& expected, const Record& run, Allowance allowance);

} // namespace mercury::cli::expect
