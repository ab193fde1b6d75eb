// Finding .expect files, trying each, and recording them.
#pragma once

#include "ui/cli/expect/expect_file.hpp"

namespace mercury::cli::expect {

struct Result {
    std::string name;
    bool held = false;
    /// Why it did not hold, or what --update changed.
    std::string details{};
    /// The files that it read, which no report may replace.
    std::vector<std::string> inputs{};
};

bool is_expect_file(const std::string& path);
bool is_program_file(const std::string& path);
/// NAME.expect, for NAME.mer.
std::string expect_file_beside(const std::string& program);
/// The `wanted` files in and beneath a folder, in order of name. Hidden files are left out.
std::vector<std::string> files_under(const std::string& folder, bool (*wanted)(const std::string&));

// Whatever is wrong with a file or its program, these two give a Result that says so.

/// `substitute`, unless it is empty, takes the place of the last of the program's files.
Result try_case(const std::string& path, const std::string& substitute);
Result update_case(const std::string& path);

/// Records the run that these words of `mercury run` give. Throws BadInput if there is no such run.
Result record_case(const std::string& path, const std::vector<std::string>& words);

} // namespace mercury::cli::expect
