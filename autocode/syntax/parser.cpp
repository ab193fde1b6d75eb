#include "autocode/syntax/parser.hpp"

#include "autocode/syntax/advice.hpp"
#include "autocode/syntax/parse_statement.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::size_t longest_line = 4'000;
constexpr std::size_t most_statements = 100'000;
constexpr std::size_t largest_program = 1'000'000;

/// Whether a line that could not be read was meant to open a cycle.
bool resembles_cycle(std::u32string_view line) {
    const std::size_t bracket = line.find(U')');
    return line.starts_with(U"for") ||
           (line.find(U'=') == 1 && bracket != std::u32string_view::npos &&
            bracket + 1 < line.size() && line.find(U'φ') == std::u32string_view::npos);
}

class TapeParser {
public:
    ParsedTape parse(std::span<const Source> sources) {
        for (std::size_t file = 0; file < sources.size(); ++file) {
            if (sources[file].name.ends_with(".template")) {
                tape_.templates.emplace(static_cast<int>(file), sources[file]);
                continue;
            }
            tape_.typed = sources[file].name == prompt_source_name;
            lines_ = {sources[file].text};
            file_ = static_cast<int>(file);
            read_file();
        }
        return std::move(tape_);
    }

private:
    Position next_position() const { return {file_, lines_.number, 1}; }

    void report(Position position, std::string message, std::string remedy = {}) {
        tape_.diagnostics.push_back(
            {Severity::error, position, std::move(message), std::move(remedy)});
    }

    void read_file() {
        while (!lines_.done()) {
            const Position position = next_position();
            if (tape_.statements.size() >= most_statements || characters_ > largest_program) {
                report(position,
                       fmt::format("a program holds at most {} statements and {} characters, "
                                   "besides its spaces, comments and data",
                                   most_statements, largest_program));
                return;
            }
            const std::string_view line = lines_.take();
            if (line.empty()) {
                continue;
            }
            if (line.size() > longest_line) {
                report(position, fmt::format("a line holds at most {} bytes", longest_line));
            } else if (!is_arrow_line(line)) {
                read_line(line, position);
            } else {
                tape_.data.push_back(take_data_section(lines_, file_));
                if (!wants_more_program_) {
                    return;
                }
            }
        }
    }

    void read_line(std::string_view line, Position position) {
        Scanner scanner(line, position);
        scanner.pi_reserved = tape_.letters.reserved.contains(pi_letter);
        scanner.e_reserved = tape_.letters.reserved.contains('e');
        if (scanner.done()) {
            return;
        }
        characters_ += scanner.rest().size();
        Statement statement{scanner.position()};
        std::size_t start = 0;
        try {
            const std::size_t digits = scanner.rest().find_first_not_of(U"0123456789");
            if (is_digit(scanner.peek()) && digits != std::u32string_view::npos &&
                scanner.peek(digits) == U')') {
                statement.label = parse_label(scanner);
                scanner.skip(1);
                statement.position = scanner.position();
            }
            start = scanner.offset();
            statement.advice = advice_for_error(scanner, tape_.letters);
            parse_statement(scanner, statement);
            scanner.seek(start);
            statement.warning = advice_for_statement(scanner, statement, tape_.letters);
            ranges::move(scanner.warnings, std::back_inserter(tape_.diagnostics));
            take_note_of(statement);
        } catch (const SourceError& error) {
            tape_.diagnostics.push_back(statement.advice.value_or(error.diagnostic));
            scanner.seek(start);
            statement.query = false;
            statement.body = Keyword::none;
            statement.broken_cycle = resembles_cycle(scanner.rest());
        }
        tape_.statements.push_back(std::move(statement));
    }

    /// Attends to the statements that change how later lines are read.
    void take_note_of(Statement& statement) {
        double_length_ = double_length_ || statement.is(Keyword::double_length);
        wants_more_program_ = wants_more_program_ || statement.is(Keyword::rmp);
        if (const auto* reservation = statement.as<Reservation>()) {
            tape_.letters.reserved.insert(reservation->letter);
        } else if (const auto* index = std::get_if<Index>(statement.target())) {
            tape_.letters.assigned.insert(index->letter);
        } else if (const auto* variable = std::get_if<Variable>(statement.target());
                   variable != nullptr && !variable->primed) {
            (variable->suffix ? tape_.letters.filled : tape_.letters.assigned)
                .insert(variable->letter);
        }
        const auto* call = statement.as<Call>();
        if (call != nullptr && call->routine >= Routine::double_copy && !double_length_) {
            throw SourceError(statement.position, "double-length arithmetic has not been asked for",
                              "Put the line double length before it.");
        }
        if (auto* text = std::get_if<Text>(&statement.body)) {
            if (lines_.done()) {
                report(statement.position, "the line of words that should follow is missing");
                return;
            }
            text->position = next_position();
            text->text = lines_.take();
            if (text->text.size() > longest_line) {
                text->text.clear();
                report(text->position, fmt::format("a line holds at most {} bytes", longest_line));
            }
        }
    }

    ParsedTape tape_;
    LineCursor lines_;
    std::size_t characters_ = 0;
    int file_ = 0;
    bool double_length_ = false;
    /// After an rmp, what follows the end of the data is program again.
    bool wants_more_program_ = false;
};

} // namespace

ParsedTape parse(std::span<const Source> sources) {
    return TapeParser().parse(sources);
}

} // namespace mercury::autocode
