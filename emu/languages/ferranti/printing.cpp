// Q8 to Q11. Digits are found by subtracting powers of ten in the machine's own arithmetic, so that
// halves, and figures beyond the eighth, come out as they did.

#include "emu/arithmetic.hpp"
#include "emu/languages/ferranti/decimal.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/unicode.hpp"

#include <cstdlib>
#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

/// Punches a number between its new line and its two spaces.
class NumberPunch {
public:
    explicit NumberPunch(Bus& bus) : bus_(bus) {
        for (const TapeRow row : {tape_code::figure_shift, tape_code::carriage_return,
                                  tape_code::line_feed, tape_code::carriage_return}) {
            punch(row);
        }
    }

    /// Time that passes before the next row, while the punch is busy with the last.
    void work(Duration time) { bus_.machine.clock.compute(time); }

    void put(std::string_view figures) {
        for (const TapeRow row : punch_keyed(decode_utf8(figures))) {
            punch(row);
        }
    }

    /// A digit takes a time to start, and more for each subtraction.
    void put_digit(int digit, Duration start, Duration each) {
        work(start + digit * each);
        put(std::to_string(digit));
    }

    void finish() {
        put("  ");
        bus_.machine.registers.st = bus_.machine.registers.b[sac] = 0;
    }

private:
    void punch(TapeRow row) {
        bus_.punch(row);
        work(time_of(62));
    }

    Bus& bus_;
};

void print_short(Bus& bus, std::string_view sign, int magnitude) {
    NumberPunch punch(bus);
    punch.work(sign.empty() ? 3360us : 3000us);
    punch.put(sign);
    for (const char digit : std::to_string(magnitude)) {
        punch.put_digit(digit - '0', 0us, 230us);
    }
    punch.finish();
}

Word times(Word a, Word b) {
    return multiply(a, b, false);
}

bool reaches(Word value, Word bound) {
    return subtract(value, bound, false).x >= 0;
}

/// Takes `unit` from `rest` as often as it will go, up to `most` times.
int take_digit(Word& rest, Word unit, int most = 9) {
    int digit = 0;
    for (; digit < most && reaches(rest, unit); ++digit) {
        rest = subtract(rest, unit, false);
    }
    return digit;
}

/// Half of `unit`, `places` decimal places down.
Word half_of_last_place(Word unit, int places) {
    for (; places > 0; --places) {
        unit = multiply(unit, tenth, true);
    }
    return {unit.x, unit.y - 1};
}

Word standard_accumulator(const Bus& bus) {
    return standardise(bus.machine.registers.a.x, bus.machine.registers.a.y, false);
}

/// A positive number as `value`, which is about `unit` to 10 × `unit`, and a power of ten.
struct Scaled {
    Word value;
    Word unit = one;
    int power = 0;
    Duration time{};
};

Scaled scale_for_printing(Word value) {
    Scaled scaled{value};
    if (value.x == 0) {
        scaled.time = 122'700us;
        return scaled;
    }
    const Word million = to_word(1e6);
    for (; scaled.value.y < 1; scaled.power -= 6, scaled.time += 1660us) {
        scaled.value =
            add(times(scaled.value, million), multiply_low(scaled.value, million), false);
    }
    const auto climb = [&](Word step, int power, Duration time) {
        // The product is formed negative, and so is rounded away from 0.
        while (add(scaled.value, times(scaled.unit, negated(step)), false).x >= 0) {
            scaled.time += time;
            scaled.unit = times(scaled.unit, step);
            scaled.power += power;
        }
    };
    climb(to_word(1e12), 12, 1570us);
    climb(ten, 1, 1230us);
    return scaled;
}

/// For one figure the original added a fortieth, and not a half.
Word rounded_to(const Scaled& scaled, int figures) {
    Word half = half_of_last_place(scaled.unit, std::max(figures - 1, 1));
    half.y -= figures == 1 ? 1 : 0;
    return add(scaled.value, half, false);
}

} // namespace

void print_signed_short(Bus& bus) {
    const int value = to_signed(bus.machine.registers.b[sac]);
    print_short(bus, value < 0 ? "-" : " ", std::abs(value));
}

void print_unsigned_short(Bus& bus) {
    print_short(bus, "", bus.machine.registers.b[sac]);
}

void print_fixed_point(Bus& bus) {
    const Machine& machine = bus.machine;
    const ShortAddress layout = first_short(MediumAddress{to_short(machine.registers.b[1] + 2)});
    const int width = to_signed(machine.core.get(layout));
    const int places = to_signed(machine.core.get(layout + 1));
    if (places < 0) {
        throw Fault(fmt::format("Q9 cannot print {} decimal places", places),
                    "Call it with 101 *, a jump, and =m,=n for m figures before the point and n "
                    "after.");
    }

    const Word half = half_of_last_place(one, places);
    const Word value = standard_accumulator(bus);
    const bool negative = add(value, half, false).x < 0;
    Word rest = add(negative ? times(value, minus_one) : value, half, false);
    Word unit = ten;
    int whole = 1;
    for (; reaches(rest, unit); ++whole) {
        unit = times(unit, ten);
    }

    NumberPunch punch(bus);
    punch.work(2100us + places * 360us + whole * 1200us + (negative ? 580us : 0us));
    for (int column = whole; column < width; ++column) {
        punch.work(70us);
        punch.put(" ");
    }
    punch.put(negative ? "-" : " ");
    for (; whole > 0; --whole) {
        unit = times(unit, tenth);
        punch.put_digit(take_digit(rest, unit), 1400us, 410us);
    }
    punch.put(places > 0 ? "." : "");
    for (int place = 0; place < places; ++place) {
        rest = times(rest, ten);
        punch.put_digit(take_digit(rest, unit), 1330us, 410us);
    }
    punch.finish();
}

void print_floating_point(Bus& bus) {
    const int figures = to_signed(bus.machine.registers.b[sac]);
    if (figures < 1) {
        throw Fault(fmt::format("Q10 cannot print {} figures", figures),
                    "Put the number of figures in S just before it, as in 300 8.");
    }
    const Word value = standard_accumulator(bus);
    Scaled scaled = scale_for_printing(value.x < 0 ? times(value, minus_one) : value);
    Word rest = rounded_to(scaled, figures);
    if (Word trial = rest; take_digit(trial, scaled.unit, 10) == 10) {
        scaled.unit = times(scaled.unit, ten);
        ++scaled.power;
        scaled.time += 6900us;
        rest = rounded_to(scaled, figures);
    }

    NumberPunch punch(bus);
    punch.put(value.x < 0 ? "-" : " ");
    punch.work(4000us + scaled.time + figures * 420us);
    for (int figure = 0; figure < figures; ++figure) {
        punch.put(figure == 1 ? "." : figure == 6 ? " " : "");
        punch.put_digit(take_digit(rest, scaled.unit), 1500us, 290us);
        rest = times(rest, ten);
    }
    punch.put(fmt::format(",{:+3}", scaled.power));
    punch.finish();
}

} // namespace mercury::ferranti
