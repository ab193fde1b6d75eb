// mercury tape: text to and from images of five-hole tape.

#include "autocode/syntax/scanner.hpp"
#include "emu/languages/ferranti/program.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/job/data_file.hpp"
#include "ui/shared/job/program_tape.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <array>
#include <fmt/format.h>

namespace mercury::cli {
namespace {

enum class Keys { text, autocode, ferranti, unsaid };

struct TapeOptions {
    std::string from;
    std::string to = "-";
    Keys keys = Keys::unsaid;

    /// The language that --as names, or else `likely`.
    std::optional<job::Language> language(std::optional<job::Language> likely) const {
        const std::array<std::optional<job::Language>, 4> languages{
            std::nullopt, job::Language::autocode, job::Language::ferranti, likely};
        return languages[static_cast<std::size_t>(keys)];
    }
    void guard(host::FileContents contents) const {
        host::require_safe_output({to, contents}, {&from, 1});
    }
};

TapeRows read_tape_image(const std::string& path) {
    TapeRows rows = host::read_file(path, job::largest_text);
    job::require_five_holes(path, rows);
    return rows;
}

TapeRows punch_file(const Source& source, const TapeOptions& options, Diagnostics& messages) {
    const auto language = options.language(job::language_named(source.name));
    if (language == job::Language::ferranti) {
        messages = ferranti::warnings_for_tape(source.text);
    } else if (options.keys == Keys::unsaid && job::is_read_by_rows(source, false)) {
        messages = job::check_data_file(source, false);
        return job::punch_data_file(source, false);
    }
    return job::punch_program(source, language, options.keys == Keys::unsaid);
}

int punch_tape(const TapeOptions& options) {
    const Source source = host::read_source(options.from);
    Diagnostics messages;
    TapeRows rows;
    try {
        rows = punch_file(source, options, messages);
    } catch (const autocode::SourceError& error) {
        messages.push_back(error.diagnostic);
    }
    for (const Diagnostic& message : blame_replaced_bytes(messages, {&source, 1})) {
        host::write_message(render(message, {&source, 1}));
    }
    if (has_errors(messages)) {
        return options::bad_input_status;
    }
    options.guard(job::recognise_program(rows) ? host::FileContents::program_tape
                                               : host::FileContents::tape);
    host::write_file(options.to, rows);
    return 0;
}

int print_tape(const TapeOptions& options) {
    const TapeRows rows = read_tape_image(options.from);
    const std::optional<job::Language> held = job::recognise_program(rows);
    const std::optional<job::Language> language = options.language(held);
    options.guard(held ? host::FileContents::program : host::FileContents::results);
    host::write_file(options.to,
                     language ? job::print_program(rows, *language) : Teleprinter().print(rows));
    return 0;
}

std::string draw_row(TapeRow row, Teleprinter teleprinter) {
    constexpr int holes = 5;
    constexpr int holes_before_sprocket = 2;
    std::string picture;
    for (int hole = 0; hole < holes; ++hole) {
        picture += hole == holes_before_sprocket ? "." : "";
        picture += (row >> (holes - 1 - hole) & 1) != 0 ? 'o' : ' ';
    }
    const std::optional<char32_t> character = teleprinter.print(row);
    const std::string meaning = character == U'\n'               ? "line feed"
                                : character == U' '              ? "space"
                                : character                      ? encode_utf8(*character)
                                : row == tape_code::figure_shift ? "figure shift"
                                : row == tape_code::letter_shift ? "letter shift"
                                : row == tape_code::erase        ? "erase"
                                                                 : "carriage return";
    return fmt::format("|{}| {:>2}  {}\n", picture, row, meaning);
}

/// The picture is twenty times the size of the tape, so it is written as it is drawn.
int draw_tape(const TapeOptions& options) {
    constexpr std::size_t batch = 1 << 16;
    const TapeRows rows = read_tape_image(options.from);
    options.guard(host::FileContents::results);
    std::array<std::array<std::string, 2>, tape_code::mask + 1> drawn;
    for (TapeRow row = 0; row <= tape_code::mask; ++row) {
        drawn[row] = {draw_row(row, {false}), draw_row(row, {true})};
    }
    host::OutputFile file(options.to);
    Teleprinter teleprinter;
    std::string picture;
    for (const TapeRow row : rows) {
        picture += drawn[row][teleprinter.letters ? 1 : 0];
        teleprinter.print(row);
        if (picture.size() >= batch) {
            file.append(job::as_bytes(picture));
            picture.clear();
        }
    }
    file.append(job::as_bytes(picture));
    return 0;
}

} // namespace

void add_tape_command(options::Command& mercury) {
    options::Command tape =
        mercury.subcommand("tape", "Convert between text and five-hole tape images");
    auto& options = tape.keep<TapeOptions>();
    const auto add = [&](const std::string& name, const std::string& summary,
                         const std::string& from, int (*convert)(const TapeOptions&)) {
        options::Command command = tape.subcommand(name, summary);
        command.file(from, options.from, "What to read; - is standard input").required();
        command.file("OUTPUT", options.to, "Where to write; standard output if not given");
        command.action([&options, convert] { return convert(options); });
        return command;
    };
    const std::vector<std::string> keyboards{"text", "autocode", "ferranti"};
    add("punch", "Text to a tape image, one row to a byte", "TEXT", punch_tape)
        .choice("--as", options.keys, keyboards,
                "The keyboard (default: autocode for .mer, ferranti for .pig, else text)");
    add("print", "A tape image to text", "IMAGE", print_tape)
        .choice("--as", options.keys, keyboards, "The keyboard (default: by what the tape holds)");
    add("draw", "A tape image as rows of holes", "IMAGE", draw_tape);
}

} // namespace mercury::cli
