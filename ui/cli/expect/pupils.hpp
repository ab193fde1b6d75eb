// Finding tests and pupils' programs in folders.
#pragma once

#include "ui/cli/expect/cases.hpp"

#include <set>

namespace mercury::cli::expect {

/// The path itself or, in order of name, every file and empty folder beneath it. Links are
/// followed, and hidden files left out.
std::vector<std::string> paths_under(const std::string& path);

struct Pupil {
    std::string name;
    std::vector<std::string> programs{}; ///< One for each test. Empty where there is none.
    std::string remarks{};               ///< A line for each other file that was sent.
    std::vector<Result> results{};       ///< One for each test that has been tried.
};

/// Accounts for everything at `paths` but the `teachers` files, which are host::resolved.
std::vector<Pupil> find_pupils(std::span<const std::string> paths, std::span<const Test> tests,
                               const std::set<std::string>& teachers);

/// The path of each test from the deepest folder that holds them all, without its ending.
std::vector<std::string> short_names(std::span<const Test> tests);

} // namespace mercury::cli::expect
