// Checks the files that options will write, so that a slip on the command line loses nothing.
#pragma once

#include <span>
#include <string>

namespace mercury::host {

/// What a file holds, which decides whether an output may replace it.
enum class FileContents {
    results, ///< Anything not named below, which a later run may replace.
    tape,
    program_tape,
    program,     ///< Known by its text.
    source,      ///< Known by its name: .mer, .asm, .pig or .template.
    expectation, ///< Known by its name: .expect.
    state,
    image,
};

struct Output {
    std::string path; ///< Empty if it was not asked for.
    /// What will be written. It may replace a file of the same kind, or one of mere results.
    FileContents contents = FileContents::results;
};

/// Throws BadInput if an output cannot be written, is one of the `inputs`, shares an ordinary file
/// with another, or would replace a program, a tape, an image or a state.
void require_safe_outputs(std::span<const Output> outputs, std::span<const std::string> inputs);
void require_safe_output(const Output& output, std::span<const std::string> inputs = {});

} // namespace mercury::host
