#include "ui/shared/job/program_tape.hpp"

#include "autocode/syntax/parser.hpp"
#include "autocode/syntax/scanner.hpp"
#include "emu/languages/ferranti/program.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <array>

namespace mercury::job {
namespace {

struct AutocodeKey {
    char32_t scanned; ///< As the Scanner spells it.
    std::string_view printed;
    TapeRow row;
};

// A surviving program shows φ's row. The other two are inferred (ours).
constexpr std::array<AutocodeKey, 3> autocode_keys{
    {{U'φ', "φ", 24}, {U'≈', "≈", 12}, {U'\'', "′", 29}}};

enum class LineUse : std::uint8_t { statement, words, data };

/// Indexed by the line's number. Captions and data mean the ordinary keyboard's signs.
std::vector<LineUse> uses_of_lines(const Source& source) {
    std::vector<LineUse> uses(static_cast<std::size_t>(ranges::count(source.text, '\n')) + 2);
    const autocode::ParsedTape tape = autocode::parse({&source, 1});
    for (const autocode::Statement& statement : tape.statements) {
        if (const auto* text = statement.as<autocode::Text>()) {
            uses[static_cast<std::size_t>(text->position.line)] = LineUse::words;
        }
    }
    for (const autocode::DataSection& section : tape.data) {
        std::fill_n(uses.begin() + section.start.line, ranges::count(section.text, '\n'),
                    LineUse::data);
    }
    return uses;
}

class ProgramPunch {
public:
    void type_words(std::string_view line, int number) {
        for (int column = 1; !line.empty(); ++column) {
            type(take_character(line), {0, number, column});
        }
    }

    /// Each sign in its one spelling, with the spaces kept and the comment left out.
    void type_statement(std::string_view line, int number) {
        int column = 1;
        for (autocode::Scanner scanner(line, {0, number, 1}); !scanner.done();) {
            const Position position = scanner.position();
            for (; column < position.column; ++column) {
                if (plain(take_character(line)) == U' ') {
                    keyboard_.type(U' ');
                }
            }
            const char32_t character = scanner.take();
            const auto key = ranges::find(autocode_keys, character, &AutocodeKey::scanned);
            if (key == autocode_keys.end()) {
                type(character, position);
            } else {
                keyboard_.type_figure(key->row);
            }
        }
    }

    void end_line() { keyboard_.type(U'\n'); }
    TapeRows finish() { return keyboard_.finish(); }

private:
    void type(char32_t character, Position position) {
        if (!keyboard_.type(character)) {
            throw autocode::SourceError(
                position, "the five-hole code has no such character",
                "It has letters, figures and . , + - * / × = ≠ > ≥ → ( ) ? π.");
        }
    }

    Keyboard keyboard_;
};

/// Takes the rows of one line, whose end is a line feed, or a carriage return that has none.
std::span<const TapeRow> take_tape_line(std::span<const TapeRow>& rows) {
    Teleprinter teleprinter;
    std::size_t length = 0;
    std::optional<std::size_t> returned;
    while (length < rows.size()) {
        const TapeRow row = rows[length++];
        const std::optional<char32_t> character = teleprinter.print(row);
        if (character) {
            if (character == U'\n') {
                returned = length;
            }
            if (returned) {
                break;
            }
        } else if (row == tape_code::carriage_return) {
            returned = length;
        }
    }
    const std::span<const TapeRow> line = rows.first(returned.value_or(length));
    rows = rows.subspan(line.size());
    return line;
}

/// What the ordinary teleprinter shows. With `titles`, the blank rows in a title are `~`.
std::string print_lines(std::span<const TapeRow> rows, bool titles) {
    std::string text;
    bool in_title = false;
    while (!rows.empty()) {
        const std::span<const TapeRow> line = take_tape_line(rows);
        Teleprinter teleprinter;
        bool at_start = true;
        for (std::size_t at = 0; at < line.size(); ++at) {
            const bool blank = line[at] == tape_code::figure_shift;
            const bool two_blanks = blank && at + 1 < line.size() && line[at + 1] == line[at];
            if (in_title && two_blanks) {
                text += "~~";
                in_title = false;
                at_start = true;
            } else if (in_title && blank && !teleprinter.letters) {
                text += '~';
            }
            const char32_t character = teleprinter.print(line[at]).value_or(U'\n');
            if (character != U'\n') {
                text += encode_utf8(character);
                in_title = in_title || (titles && at_start && character == U'T');
                at_start = at_start && character == U' ';
            }
        }
        text += '\n';
    }
    return text;
}

std::string with_autocode_signs(std::string text) {
    const Source source{"", std::move(text)};
    const std::vector<LineUse> uses = uses_of_lines(source);
    std::string result;
    for (autocode::LineCursor lines{source.text}; !lines.done(); result += '\n') {
        const LineUse use = uses[static_cast<std::size_t>(lines.number)];
        for (std::string_view line = lines.take(); !line.empty();) {
            const char32_t character = take_character(line);
            const auto key = ranges::find_if(autocode_keys, [&](const AutocodeKey& each) {
                return use == LineUse::statement && Teleprinter().print(each.row) == character;
            });
            result +=
                key == autocode_keys.end() ? encode_utf8(character) : std::string(key->printed);
        }
    }
    return result;
}

} // namespace

TapeRows punch_program(const Source& source, std::optional<Language> language, bool as_data) {
    if (language == Language::ferranti) {
        return ferranti::punch_text(source.text);
    }
    const std::vector<LineUse> uses =
        language == Language::autocode ? uses_of_lines(source) : std::vector<LineUse>();
    ProgramPunch puncher;
    for (autocode::LineCursor lines{source.text}; !lines.done(); puncher.end_line()) {
        const int number = lines.number;
        const std::string_view line = lines.take();
        const LineUse use = !uses.empty() ? uses[static_cast<std::size_t>(number)]
                            : as_data     ? LineUse::data
                                          : LineUse::words;
        if (use == LineUse::statement) {
            puncher.type_statement(line, number);
        } else {
            puncher.type_words(use == LineUse::data ? line.substr(0, line.find("//")) : line,
                               number);
        }
    }
    return puncher.finish();
}

std::optional<Language> recognise_program(std::span<const TapeRow> rows) {
    constexpr std::size_t enough = std::size_t{1} << 16;
    const std::string text = print_lines(rows.first(std::min(rows.size(), enough)), false);
    // In Autocode's signs, E v/1 would not be known.
    return recognise_program(text) == Language::ferranti
               ? Language::ferranti
               : recognise_program(with_autocode_signs(text));
}

std::string print_program(std::span<const TapeRow> rows, Language language) {
    std::string text = print_lines(rows, language == Language::ferranti);
    return language == Language::autocode ? with_autocode_signs(std::move(text)) : text;
}

std::size_t first_row_of_line(std::span<const TapeRow> rows, int line) {
    std::span<const TapeRow> rest = rows;
    for (; line > 1; --line) {
        take_tape_line(rest);
    }
    return rows.size() - rest.size();
}

} // namespace mercury::job
