// What a job is made from, and the making of that from files' names and bytes.
#pragma once

#include "autocode/runtime/checking.hpp"
#include "emu/archive.hpp"
#include "emu/core.hpp"
#include "emu/tape_code.hpp"
#include "ui/shared/job/language.hpp"

#include <optional>

namespace mercury::job {

struct JobInput {
    /// Read as one tape.
    std::vector<Source> program;
    /// In place of the data that follows the program.
    std::optional<Source> data{};
    /// In place of either. `data` then only names the tape.
    std::optional<TapeRows> data_rows{};
    autocode::Checking checking = autocode::Checking::warn;
    /// Read numbers by the 1961 rule: one ends at two spaces or a new line.
    bool period_data = false;
    /// Sectors to boot, in place of a program. `program` is then one empty source, for the name.
    std::vector<PageData> drum{};

    bool boots() const { return !drum.empty(); }
    /// That of the first file. A booted drum's is Ferranti's.
    Language language() const;
};

/// These take text, or a tape image. They throw BadInput, which names the file.
/// The program's files come first.
void add_program_file(JobInput& input, std::string name, std::span<const std::uint8_t> bytes);
void set_data_file(JobInput& input, std::string name, Bytes bytes);

/// Initial transfer from a drum with these sectors.
JobInput boot_input(std::string name, std::vector<PageData> drum);

} // namespace mercury::job
