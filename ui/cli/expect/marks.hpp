// A class's results, with a row for each pupil and a column for each test.
#pragma once

#include "ui/cli/expect/pupils.hpp"

namespace mercury::cli::expect {

std::string marks_grid(std::span<const std::string> tests, std::span<const Pupil> pupils);
std::string marks_csv(std::span<const std::string> tests, std::span<const Pupil> pupils);

} // namespace mercury::cli::expect
