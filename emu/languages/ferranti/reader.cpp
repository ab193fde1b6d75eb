// Text to statements.

#include "emu/arithmetic.hpp"
#include "emu/languages/ferranti/cursor.hpp"
#include "emu/languages/ferranti/decimal.hpp"
#include "emu/languages/ferranti/statement.hpp"
#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

constexpr int highest_name = 100;
constexpr int highest_routine = 999;
/// These bound the memory that a text can take. The drum has only 65,536 shorts.
constexpr std::size_t most_statements = 100'000;
constexpr std::size_t most_terms = 32;
constexpr std::size_t most_labels = 100;

/// What to do about a character that no item can hold.
std::string_view remedy_for(char32_t character) {
    switch (character) {
    case U';':
        return "A comment goes in brackets at the start of an item: on its own line, or after a "
               "comma.";
    case U'@':
        return "@ belongs to .asm files. Here the L directive moves on, as in L2.4.";
    case U'!':
        return "! belongs to .asm files. Here the E directive enters the program, as in E v/1.";
    case U'V':
    case U'N':
    case U'X':
        return "In an address v, n and x are small: the capitals are other characters on tape.";
    case U'+':
    case U'-':
        return "An address is a fixed part and then labels, with no signs between them: 0+v1, "
               "-2v1, v2n1.";
    case U'=':
    case U'>':
    case U'≠':
        return "Shorts on one line are separated by commas, as in =1,=2.";
    default:
        return is_digit(character)
                   ? "An address's fixed part comes first, as in 2v1."
                   : "A line holds an order (400 v1), a number (+1.5), shorts (=1,=2) or a "
                     "directive (R1).";
    }
}

class StatementReader {
public:
    using Kind = Statement::Kind;

    StatementReader(const Source& source, int file, Reading& reading, Messages& messages)
        : text_(source.text, file), reading_(reading), messages_(messages) {}

    void read() {
        while (!reading_.entered && !messages_.full() && text_.next_line()) {
            reading_.end = text_.position();
            while (!reading_.entered && text_.peek() != Cursor::end_of_line && !messages_.full()) {
                read_item();
            }
        }
        if (!reading_.entered) {
            return;
        }
        if (Position start = text_.position(); text_.take(U',')) {
            ++start.column;
            reading_.data.push_back({start, std::string(text_.rest())});
        } else if (!text_.later_lines().empty()) {
            start = {start.file, start.line + 1, 1};
            reading_.data.push_back({start, std::string(text_.later_lines()), true});
        }
    }

private:
    void read_item() {
        if (text_.take(blank_row) || text_.take(U',')) {
            return;
        }
        Statement statement;
        statement.mention = {text_.position(), 1};
        try {
            if (reading_.statements.size() >= most_statements) {
                messages_.give_up({FaultNumber::none, statement.mention.position,
                                   "the program has more items than the drum could hold",
                                   "If the rest is data, an E line must come before it."});
                return;
            }
            if (!read_into(statement)) {
                return;
            }
        } catch (const Refusal& refusal) {
            messages_.refuse(refusal);
            salvage(statement);
        }
        reading_.statements.push_back(std::move(statement));
    }

    /// Returns false for what is only passed over.
    bool read_into(Statement& statement) {
        const char32_t first = text_.peek();
        if (text_.take(U'(')) {
            if (!text_.take_until(U")")) {
                throw Refusal(FaultNumber::none, statement.mention.position,
                              "this comment's bracket is never closed",
                              "A label goes after its item, as in 400 32 (1.");
            }
            return false;
        }
        if (first == U'N') {
            text_.skip_line();
            return false;
        }
        if (is_digit(first)) {
            read_order(statement);
        } else if (first == U'+' || first == U'-') {
            read_number(statement);
        } else if (first == U'=' || first == U'>' || first == U'≠') {
            statement.kind = Kind::address;
            statement.address = read_marked_address();
        } else if (first == U'×' || first == U'v') {
            read_setting(statement);
        } else if (text_.take(U'*')) {
            statement.kind = Kind::print_places;
        } else {
            read_directive(statement);
        }
        if (statement.kind != Kind::even && statement.kind != Kind::title) {
            read_ending(statement);
        }
        return true;
    }

    void read_ending(Statement& statement) {
        while (text_.peek() == U'(' && statement.labels.size() < most_labels) {
            const Position start = text_.position();
            if (!statement.takes_room()) {
                throw Refusal(FaultNumber::out_of_place, start, "this line cannot carry a label",
                              "Label the item after it. A comment goes on its own line, or after "
                              "a comma.");
            }
            text_.advance();
            if (!is_digit(text_.peek())) {
                throw Refusal(FaultNumber::out_of_place, start,
                              "a bracket after an item starts a label, which is a number",
                              std::string(remedy_for(U';')));
            }
            const int number = read_name("label", start);
            statement.labels.push_back({number, text_.since(start)});
        }
        while (text_.take(blank_row)) {
        }
        if (text_.peek() != Cursor::end_of_line && text_.peek() != U',') {
            throw out_of_place();
        }
    }

    /// Passes over the rest of a line that cannot be read, but keeps its labels. A chapter or
    /// a routine still begins.
    void salvage(Statement& statement) {
        if (statement.kind != Kind::chapter && statement.kind != Kind::routine) {
            statement.kind = Kind::unreadable;
        }
        while (text_.peek() != Cursor::end_of_line) {
            const Position start = text_.position();
            if (!text_.take(U'(')) {
                text_.advance();
            } else if (const int number = text_.take_number();
                       number > 0 && statement.labels.size() < most_labels) {
                statement.labels.push_back({number, text_.since(start)});
            }
        }
    }

    Refusal out_of_place() {
        const char32_t character = text_.peek();
        const std::string name = is_control(character)
                                     ? fmt::format("character {}", static_cast<int>(character))
                                     : fmt::format("'{}'", encode_utf8(character));
        return {FaultNumber::out_of_place, text_.position(), name + " is out of place",
                std::string(remedy_for(character))};
    }

    int read_name(std::string_view what, Position start) {
        const int number = text_.take_number();
        if (number > highest_name) {
            throw Refusal(FaultNumber::above_100, start,
                          fmt::format("a {}'s number cannot be above {}", what, highest_name),
                          "Choose a smaller number.");
        }
        return number;
    }

    int read_routine_number(Position start) {
        const int number = text_.take_number();
        if (number < 1 || number > highest_routine) {
            throw Refusal(FaultNumber::none, start, "routines are numbered from 1 to 999",
                          "R7 begins routine 7, and v3/7 is its label 3.");
        }
        return number;
    }

    void read_order(Statement& statement) {
        const Position start = statement.mention.position;
        bool parted = false;
        for (int count = 0; count < 3; ++count) {
            parted = parted || (count > 0 && text_.at_space());
            if (!is_digit(text_.peek())) {
                throw Refusal(FaultNumber::out_of_place, start,
                              "an order starts with three digits: two for the function, and b",
                              "Write 0 for b if there is no modifier, as in 590 64. A number "
                              "starts with its sign.");
            }
            statement.number = statement.number * 10 + static_cast<int>(text_.peek() - U'0');
            text_.advance();
        }
        statement.mention = text_.since(start);
        if (parted && !text_.at_space() && is_digit(text_.peek())) {
            messages_.warn(
                start, fmt::format("spaces mean nothing, so this is order {:03}", statement.number),
                "Write 0 for b if there is no modifier, as in 590 64.");
        }
        statement.kind = Kind::order;
        statement.address = read_marked_address();
    }

    void read_number(Statement& statement) {
        const bool negative = text_.peek() == U'-';
        text_.advance();
        if (!negative && text_.take(U')')) {
            statement.kind = Kind::even;
            return;
        }
        Word digits;
        int power = 0;
        for (bool fraction = false;; text_.advance()) {
            if (is_digit(text_.peek())) {
                digits = with_digit(digits, static_cast<int>(text_.peek() - U'0'));
                power -= fraction ? 1 : 0;
            } else if (text_.peek() == U'.' && !fraction) {
                fraction = true;
            } else {
                break;
            }
        }
        if (text_.take(U',')) {
            power += read_sign() * text_.take_number();
        }
        const std::optional<Word> value =
            scaled_in_translation(negative ? multiply(digits, minus_one, false) : digits, power);
        constexpr int lowest_power = -77;
        if (!value || (digits.x != 0 && (power < lowest_power || value->y == min_exponent))) {
            throw Refusal(FaultNumber::none, statement.mention.position,
                          "this number is outside the range that can be translated",
                          "Its digits, their power of ten and the product must each lie between "
                          "1e-77 and 5.8e76.");
        }
        statement.kind = Kind::number;
        statement.value = *value;
    }

    int read_sign() {
        if (text_.take(U'-')) {
            return -1;
        }
        text_.take(U'+');
        return 1;
    }

    /// `×3=a` or `v3=a`.
    void read_setting(Statement& statement) {
        const Position start = statement.mention.position;
        const bool label = text_.peek() == U'v';
        text_.advance();
        statement.number = read_name(label ? "label" : "parameter", start);
        statement.mention = text_.since(start);
        if (!text_.take(U'=')) {
            throw Refusal(FaultNumber::out_of_place, text_.position(), "= was expected here",
                          "A parameter or a label is set as in ×3=40 or v3=2.0.");
        }
        Expression& value = statement.address;
        value = read_address();
        for (const Term& term : value.terms) {
            if (term.kind != Term::Kind::parameter) {
                throw Refusal(FaultNumber::out_of_place, term.mention.position,
                              "a label or * cannot be used to set a parameter or another label",
                              "Use a fixed part and parameters, or L, P or S for the present "
                              "line, page or sector.");
            }
        }
        constexpr std::array places{Term::Kind::here, Term::Kind::page, Term::Kind::sector};
        const Position letter = text_.position();
        if (const std::size_t which = std::u32string_view(U"LPS").find(text_.peek());
            which < places.size()) {
            text_.take_word();
            value.terms.push_back({places.at(which), text_.since(letter)});
        }
        statement.kind = label ? Kind::set_label : Kind::set_parameter;
    }

    Expression read_marked_address() {
        const std::optional<Unit> unit = text_.take(U'=')   ? std::optional(Unit::mediums)
                                         : text_.take(U'>') ? std::optional(Unit::shorts)
                                         : text_.take(U'≠') ? std::optional(Unit::longs)
                                                            : std::nullopt;
        Expression address = read_address();
        address.unit = unit;
        return address;
    }

    Expression read_address() {
        Expression address;
        address.position = text_.position();
        const int sign = read_sign();
        int mediums = text_.take_number();
        if (text_.take(U'.')) {
            mediums = mediums * mediums_in_page + text_.take_number();
        }
        address.fixed = sign * (mediums * 2 + (text_.take(U'+') ? 1 : 0));
        while (const std::optional<Term> term = read_term()) {
            if (address.terms.size() == most_terms) {
                throw Refusal(FaultNumber::none, term->mention.position,
                              fmt::format("an address can have only {} terms", most_terms),
                              "Gather some of them in a parameter.");
            }
            address.terms.push_back(*term);
        }
        return address;
    }

    std::optional<Term> read_term() {
        const Position start = text_.position();
        Term term;
        term.subtracted = text_.peek() == U'n';
        if (text_.take(U'*')) {
            term.kind = Term::Kind::here;
        } else if (text_.take(U'×')) {
            term.kind = Term::Kind::parameter;
            term.number = read_name("parameter", start);
        } else if (text_.take(U'v') || text_.take(U'n')) {
            term.number = read_name("label", start);
            if (text_.take(U'/')) {
                term.routine = read_routine_number(start);
            }
        } else {
            return std::nullopt;
        }
        term.mention = text_.since(start);
        return term;
    }

    void read_directive(Statement& statement) {
        const Position start = statement.mention.position;
        const char32_t letter = text_.peek();
        refuse_if_not_worked_out(letter, start);
        constexpr std::u32string_view letters = U"FCRQLMADUTE";
        constexpr std::array kinds{Kind::first_sector, Kind::chapter, Kind::routine,
                                   Kind::library,      Kind::move,    Kind::correction,
                                   Kind::across,       Kind::down,    Kind::up,
                                   Kind::title,        Kind::enter};
        if (letters.find(letter) >= kinds.size()) {
            throw out_of_place();
        }
        const Kind kind = kinds.at(letters.find(letter));
        text_.take_word();
        statement.mention = text_.since(start);
        statement.kind = kind;
        reading_.entered = kind == Kind::enter;
        if (kind == Kind::chapter) {
            read_chapter(statement);
        } else if (kind == Kind::routine) {
            statement.number = read_routine_number(start);
            statement.mention = text_.since(start);
        } else if (kind == Kind::first_sector || kind == Kind::library) {
            statement.number = text_.take_number();
            statement.mention = text_.since(start);
        } else if (kind == Kind::title) {
            read_title(statement);
        } else if (kind != Kind::up) {
            statement.address = read_address();
        }
    }

    static void refuse_if_not_worked_out(char32_t letter, Position start) {
        const auto refuse = [&](std::string_view what, const char* remedy) {
            throw Refusal(
                FaultNumber::none, start,
                fmt::format("the directive {} ({}) is not supported", encode_utf8(letter), what),
                remedy);
        };
        if (letter == U'?') {
            refuse("diagnostic printing", "Leave it out, and use --trace or the debugger.");
        } else if (letter == U'I' || letter == U'J') {
            refuse(letter == U'I' ? "an interlude" : "the end of an interlude",
                   "Nothing is obeyed during translation. Make these orders part of the program.");
        } else if (letter == U'W' || letter == U'→') {
            refuse("wait for the operator",
                   "Leave it out. Several files are read as one tape, and data follows the E "
                   "line.");
        }
    }

    void read_chapter(Statement& statement) {
        const Position start = statement.mention.position;
        statement.number = read_name("chapter", start);
        statement.mention = text_.since(start);
        if (statement.number == 0) {
            throw Refusal(FaultNumber::out_of_place, start, "chapters are numbered from 1 to 100",
                          "Write C1, or C1P2 to run from page 2.");
        }
        const auto number_after = [&](char32_t letter) -> std::optional<int> {
            if (text_.peek() != letter) {
                return std::nullopt;
            }
            text_.take_word();
            return text_.take_number();
        };
        statement.sector = number_after(U'S');
        statement.first_page = number_after(U'P');
        if (statement.first_page && text_.take(U'-')) {
            statement.last_page = text_.take_number();
        }
    }

    void read_title(Statement& statement) {
        Position place = statement.mention.position;
        place.column += statement.mention.length;
        const std::optional<std::u32string> title = text_.take_until(U"~~");
        if (!title) {
            throw Refusal(FaultNumber::none, statement.mention.position, "this title never ends",
                          "End it with two blank rows, which are typed as ~~.");
        }
        statement.title = punch_keyed(*title + blank_row);
        if (const std::optional<Position> found = find_unpunchable(*title, place)) {
            messages_.warn(*found, std::string(no_such_character),
                           "It is printed as ?. A title can have letters, figures and "
                           ". , + - * / × = ≠ > ≥ → ( ) ? π.");
        }
    }

    Cursor text_;
    Reading& reading_;
    Messages& messages_;
};

} // namespace

Reading read_statements(std::span<const Source> sources, Messages& messages) {
    Reading reading;
    for (std::size_t which = 0; which < sources.size(); ++which) {
        const int file = static_cast<int>(which);
        if (reading.entered) {
            reading.data.push_back({{file, 1, 1}, sources[which].text});
        } else {
            StatementReader(sources[which], file, reading, messages).read();
        }
    }
    return reading;
}

} // namespace mercury::ferranti
