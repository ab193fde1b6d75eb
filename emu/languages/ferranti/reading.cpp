// Q18 and Q19, which read numbers from the tape.

#include "emu/arithmetic.hpp"
#include "emu/languages/ferranti/decimal.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <bit>
#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

/// The rows of a number, as figures.
class NumberTape {
public:
    static constexpr char32_t line_end = U'\r';

    NumberTape(Bus& bus, int routine, Duration row_time)
        : bus_(bus), routine_(routine), row_time_(row_time) {}

    /// Passes over spaces, new lines and blank tape, and then takes any sign.
    int start() {
        do {
            next();
        } while (row_ == tape_code::figure_shift || row_ == tape_code::line_feed ||
                 row_ == tape_code::space || row_ == tape_code::carriage_return);
        const int sign = figure() == U'-' ? -1 : 1;
        if (figure() == U'-' || figure() == U'+') {
            next();
        } else if (figure() == U',') {
            throw bad_character();
        }
        return sign;
    }

    void next() {
        do {
            row_ = bus_.read_row();
            bus_.machine.clock.compute(row_time_);
        } while (row_ == tape_code::erase);
    }

    /// 0 for a shift.
    char32_t figure() const {
        return row_ == tape_code::carriage_return ? line_end
                                                  : Teleprinter{}.print(row_).value_or(0);
    }
    /// Anything else takes the error exit.
    int digit() const {
        if (!is_digit(figure())) {
            throw bad_character();
        }
        return static_cast<int>(figure() - U'0');
    }
    bool at_gap() const { return figure() == U' ' || figure() == line_end; }

    /// Passes over one space, and says whether the number ends here.
    bool ends_after_space() {
        if (figure() == U' ') {
            next();
        }
        return at_gap();
    }

    std::size_t row_number() const { return bus_.machine.reader.position() - 1; }

private:
    ErrorExit bad_character() const {
        const std::string name = row_ == tape_code::letter_shift   ? "a letter"
                                 : row_ == tape_code::figure_shift ? "blank tape"
                                 : row_ == tape_code::line_feed
                                     ? "a line feed"
                                     : fmt::format("'{}'", encode_utf8(figure()));
        ErrorExit exit(
            routine_, name + " is out of place in a number",
            routine_ == 18
                ? "Q18 reads a whole number, up to a space or the line's end."
                : "Q19 reads a number such as -2.5 or 2.5,-3, up to two spaces or the line's end.");
        exit.tape_row = row_number();
        return exit;
    }

    Bus& bus_;
    int routine_;
    Duration row_time_;
    TapeRow row_ = 0;
};

constexpr int beyond_any_power = 9999;

int read_power(NumberTape& tape) {
    const int sign = tape.start();
    int power = 0;
    for (; !tape.ends_after_space(); tape.next()) {
        power = std::min(power * 10 + tape.digit(), beyond_any_power);
    }
    return sign * power;
}

} // namespace

void read_short(Bus& bus) {
    Machine& machine = bus.machine;
    machine.clock.compute(600us);
    NumberTape tape(bus, 18, 1780us);
    const int sign = tape.start();
    int value = 0;
    bool wrapped = false;
    for (; !tape.at_gap(); tape.next()) {
        value = value * 10 + tape.digit();
        wrapped = wrapped || value > short_mask;
        value &= short_mask;
    }
    if (wrapped) {
        machine.outbox.notices.push_back({"this integer is too large for S, which keeps its last "
                                          "ten bits",
                                          "Read it with Q19.", tape.row_number() - 1});
    }
    machine.registers.st = machine.registers.b[sac] = to_short(sign * value);
}

void read_long(Bus& bus) {
    Machine& machine = bus.machine;
    machine.clock.compute(1260us);
    NumberTape tape(bus, 19, 1480us);
    const int sign = tape.start();
    Word digits;
    int power = 0;
    for (bool fraction = false; !tape.ends_after_space(); tape.next()) {
        if (tape.figure() == U'.' && !fraction) {
            fraction = true;
        } else if (tape.figure() == U',') {
            machine.clock.compute(1740us);
            power += read_power(tape);
            break;
        } else {
            digits = with_digit(digits, sign * tape.digit());
            power = std::max(power - (fraction ? 1 : 0), -beyond_any_power);
        }
    }
    const std::optional<Word> value = scaled_in_reading(digits, power);
    if (!value) {
        Fault overflow("overflow: Q19 read a number beyond the largest, about 5.8e76");
        overflow.tape_row = tape.row_number();
        throw Fault(std::move(overflow));
    }
    machine.clock.compute(1260us + std::popcount(static_cast<std::uint8_t>(power)) * 360us);
    machine.registers.a = *value;
    machine.registers.st = machine.registers.b[sac] = 0;
}

} // namespace mercury::ferranti
