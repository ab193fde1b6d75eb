// The results as JUnit's XML, which build servers read.
#pragma once

#include "ui/cli/expect/pupils.hpp"

namespace mercury::cli::expect {

/// A suite for each pupil. Its times are the machine's.
std::string junit_report(std::span<const Pupil> pupils);

} // namespace mercury::cli::expect
