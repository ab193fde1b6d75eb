// Trying an .expect file, and recording one.
#pragma once

#include "ui/cli/expect/differences.hpp"

namespace mercury::cli::expect {

struct Result {
    std::string name;
    Verdict verdict = Verdict::not_tested;
    /// Why it did not hold, or what --update changed.
    std::string details{};
    std::optional<Duration> time{}; ///< The machine's, if the program ran.
    bool written = false;           ///< By --update.

    bool held() const { return verdict == Verdict::right; }
};

/// An .expect file that is ready to be tried or recorded.
struct Test {
    std::string path;
    std::string error{}; ///< If it cannot be used. What follows then means nothing.
    ExpectFile file{};
    RunOptions options{};  ///< With paths that start from the working folder.
    std::string changes{}; ///< What test_to_record has changed in the file.
};

bool is_expect_file(const std::string& path);
/// NAME.expect, for NAME.mer.
std::string expect_file_beside(const std::string& program);

/// If other programs are to be `substituted`, the file needs none of its own.
Test load_test(const std::string& path, bool substituted = false);
/// The file at `path`, or a new one, with these words of `mercury run` in place of their namesakes.
/// Throws BadInput if the words or the file are unusable, or if the file tests another program and
/// `may_change_program` is false.
Test test_to_record(const std::string& path, const std::vector<std::string>& words,
                    bool may_change_program);

// Whatever is wrong with a file or its program, these two give a Result that says so.

/// `substitute`, unless it is empty, takes the place of the last of the program's files.
Result try_test(const Test& test, const std::string& substitute = "");
/// Runs the test, and writes its file if that changes it.
Result record_test(const Test& test, const Requests& requests);

} // namespace mercury::cli::expect
