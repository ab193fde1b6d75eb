#include "ui/shared/job/job_input.hpp"

#include "emu/fault.hpp"
#include "emu/languages/ferranti/program.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/data_file.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/job/program_tape.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::job {
namespace {

/// A tape's name may not say what it holds, and may even mislead.
Source source_on_tape(std::string name, std::span<const TapeRow> rows, Language expected) {
    const auto likely = [&] {
        const Language plain = language_of({name, print_program(rows, Language::ferranti)});
        return plain == Language::autocode && !language_named(name) ? expected : plain;
    };
    const std::optional<Language> held = recognise_program(rows);
    const Language language = held ? *held : likely();
    Source source{std::move(name), print_program(rows, language)};
    if (language_named(source.name).value_or(language) != language) {
        source.name += ending_for(language).text;
    }
    return source;
}

/// Machine code can see every row, so the data after E goes to the reader just as it was punched.
std::optional<TapeRows> rows_after_entry(const Source& source, std::span<const TapeRow> rows) {
    const std::vector<ferranti::Data> data = ferranti::translate({&source, 1}).data;
    if (data.empty()) {
        return std::nullopt;
    }
    const auto [file, line, column] = data.front().start;
    std::size_t start = first_row_of_line(rows, line);
    if (column > 1) {
        // The E item ended at a comma.
        const std::u32string text =
            decode_utf8(split_lines(source.text).at(static_cast<std::size_t>(line - 1)));
        auto commas = std::count(text.begin(), text.begin() + column - 1, U',');
        for (Teleprinter teleprinter; commas > 0; ++start) {
            commas -= teleprinter.print(rows[start]) == U',' ? 1 : 0;
        }
    } else if (start > 0 && rows[start - 1] == tape_code::line_feed) {
        // Translation stops at the carriage return, and leaves its line feed to be read.
        --start;
    }
    rows = rows.subspan(start);
    return TapeRows(rows.begin(), rows.end());
}

} // namespace

Language JobInput::language() const {
    return boots()           ? Language::ferranti
           : program.empty() ? Language::autocode
                             : language_of(program.front());
}

void add_program_file(JobInput& input, std::string name, std::span<const std::uint8_t> bytes) {
    const bool on_tape = kind_of(bytes) == FileKind::tape_image;
    Source source = on_tape ? source_on_tape(std::move(name), bytes, input.language())
                            : decode_source(std::move(name), bytes);
    if (!input.program.empty() && is_read_by_rows(source, false)) {
        throw BadInput(fmt::format("{0}: a spreadsheet is no part of a program; give it as the "
                                   "data, with --data {0}",
                                   source.name));
    }
    const Language language = language_of(source);
    // The later parts of a tape in Ferranti's form, such as its data, may have no directives.
    const bool follows = input.language() == Language::ferranti && !language_named(source.name);
    if (!input.program.empty() && language != input.language() && !follows) {
        throw BadInput(fmt::format("{}: {} and {} cannot share a tape", source.name,
                                   describe(language), describe(input.language())));
    }
    input.data_rows =
        on_tape && language == Language::ferranti ? rows_after_entry(source, bytes) : std::nullopt;
    input.program.push_back(std::move(source));
}

void set_data_file(JobInput& input, std::string name, Bytes bytes) {
    if (kind_of(bytes) == FileKind::tape_image) {
        input.data = Source{std::move(name), {}};
        input.data_rows = std::move(bytes);
    } else {
        input.data = decode_source(std::move(name), bytes);
        input.data_rows.reset();
    }
}

JobInput boot_input(std::string name, std::vector<PageData> drum) {
    return {.program = {{std::move(name), {}}}, .drum = std::move(drum)};
}

} // namespace mercury::job
