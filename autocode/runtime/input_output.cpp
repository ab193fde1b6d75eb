#include "autocode/runtime/input_output.hpp"

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/number_text.hpp"
#include "autocode/runtime/routines.hpp"
#include "emu/fault.hpp"
#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

// The computing time for one digit in or out (ours). Waiting for the tape usually hides it.
constexpr Duration digit_out_time = time_of(40, 52, 78, 41, 20, 62, 18);
constexpr Duration digit_in_time = time_of(60, 20, 37, 28, 40, 52, 44, 41, 59);
constexpr std::size_t longest_number = 1'200;

void punch_rows(NativeCall& call, std::span<const TapeRow> rows, Duration time_for_each) {
    for (const TapeRow row : rows) {
        call.bus.punch(row);
        call.charge(time_for_each);
    }
}

struct NumberOnTape {
    std::string text;
    std::size_t row = 0;
    bool joined = false; ///< It ran on across a single space, as --period-data allows.
};

NumberOnTape read_number_text(NativeCall& call) {
    TapeReader& reader = call.machine.reader;
    NumberOnTape number;
    std::string& text = number.text;
    bool after_comma = false; // Spaces may follow the comma, as `print` puts them.
    bool after_space = false;
    while (text.size() <= longest_number && (text.empty() || !reader.exhausted())) {
        const char32_t character = reader.shift.print(call.bus.read_row()).value_or(U'\0');
        call.charge(digit_in_time);
        const bool blank = character == U' ' || character == U'\n';
        if (character == U'\0' || (blank && text.empty())) {
            continue;
        }
        if (character == U' ' && after_comma) {
            text += ' ';
        } else if (character == U' ' && call.rules.period_data && !after_space) {
            after_space = true;
        } else if (blank) {
            break;
        } else {
            number.row = text.empty() ? reader.position() - 1 : number.row;
            number.joined |= std::exchange(after_space, false);
            after_comma = character == U',';
            text += character < 0x80 ? static_cast<char>(character) : '?';
        }
    }
    return number;
}

Word read_word(NativeCall& call, std::size_t& row) {
    const NumberOnTape number = read_number_text(call);
    row = number.row;
    try {
        if (number.text.size() > longest_number) {
            throw Fault(
                fmt::format("a number in the data has at most {} characters", longest_number));
        }
        const DataNumber read = parse_data_number(number.text);
        if (read.doubtful && !call.rules.period_data) {
            call.machine.outbox.notices.push_back(
                {fmt::format("a comma starts an exponent, so {} is read as {:.9g}", number.text,
                             to_double(read.value)),
                 "Write a point for decimals, nothing between thousands, and only spaces between "
                 "numbers.",
                 row});
        }
        return read.value;
    } catch (Fault& fault) {
        fault.tape_row = row;
        if (number.joined) {
            fault.remedy = "With --period-data, it takes two spaces or a new line to end a number.";
        }
        throw;
    }
}

int read_index(NativeCall& call) {
    std::size_t row = 0;
    const double value = to_double(read_word(call, row));
    if (value != std::floor(value)) {
        Fault fault(fmt::format("an index takes a whole number, and the data has {:.9g}", value),
                    "Read it into a variable, a to h or u to z.");
        fault.tape_row = row;
        throw Fault(fault);
    }
    return to_index(call, value, row);
}

void print_caption(NativeCall& call) {
    const int count = call.next_medium().n;
    TapeRows rows;
    while (std::ssize(rows) < count) {
        const Order medium = call.next_medium();
        for (const Short pair : {medium.high(), medium.n}) {
            rows.push_back(static_cast<TapeRow>(pair >> 5));
            rows.push_back(pair & tape_code::mask);
        }
    }
    call.charge(time_of(10));
    punch_rows(call, std::span(rows).first(static_cast<std::size_t>(count)), time_of(20, 62, 18));
}

void hoot(NativeCall& call) {
    constexpr int pulses = 1'000;
    for (int pulse = 0; pulse < pulses; ++pulse) {
        call.bus.signal(Signal::Kind::pulse);
        call.charge(1ms);
    }
}

} // namespace

void print_number(NativeCall& call, Word value, int m, int n) {
    Keyboard keyboard;
    for (const char character : format_number(value, m, n) + "  ") {
        keyboard.type(static_cast<char32_t>(character));
    }
    punch_rows(call, {&tape_code::figure_shift, 1}, digit_out_time);
    punch_rows(call, keyboard.finish(), digit_out_time);
}

void print_newline(NativeCall& call) {
    constexpr std::array rows{tape_code::carriage_return, tape_code::line_feed};
    punch_rows(call, rows, time_of(62));
}

Word read_number(NativeCall& call) {
    std::size_t row = 0;
    return read_word(call, row);
}

std::optional<Notice> unread_data(const Program& program, RunRules rules,
                                  const TapeReader& reader) {
    if (rules.checking == Checking::off || program.may_leave_data) {
        return std::nullopt;
    }
    Teleprinter shift = reader.shift;
    std::optional<std::size_t> field;
    for (std::size_t row = reader.position(); row < reader.rows().size(); ++row) {
        const char32_t character = shift.print(reader.rows()[row]).value_or(U' ');
        field = character == U' ' || character == U'\n' ? std::nullopt
                                                        : std::optional(field.value_or(row));
        // A closing mark, such as * or END, is not data.
        if (is_digit(character)) {
            return Notice{
                "data was left unread, from here on",
                fmt::format("See that the program reads as many numbers as there are. {}",
                            rules.period_data
                                ? "Put // before any that are not meant for it."
                                : "One space ends a number, so 1 234 is two; with --period-data "
                                  "it is one, as in 1961."),
                field};
        }
    }
    return std::nullopt;
}

void obey_input_output(NativeCall& call, Routine routine) {
    switch (routine) {
    case Routine::print: {
        const Word value = call.value();
        const int m = call.whole("the number of digits before the point", 0, most_print_places);
        return print_number(call, value, m,
                            call.whole("the number of decimals", 0, most_print_places));
    }
    case Routine::read_number:
        return call.give(read_number(call));
    case Routine::read_index:
        return call.give_index(read_index(call));
    case Routine::caption:
        return print_caption(call);
    default:
        return hoot(call);
    }
}

} // namespace mercury::autocode
