// Compares what a run printed with what it should have printed.
#pragma once

#include "ui/cli/expect/expect_file.hpp"

namespace mercury::cli::expect {

/// The lines that differ, under a heading. Empty if the texts agree as far as `leniency` asks.
std::string printed_differences(std::string_view expected, std::string_view printed,
                                const Leniency& leniency);

} // namespace mercury::cli::expect
