// The results as JUnit's XML, which build servers read.
#pragma once

#include "ui/cli/expect/cases.hpp"

namespace mercury::cli::expect {

std::string junit_report(std::span<const Result> results);

} // namespace mercury::cli::expect
