#include "emu/inner_loop.hpp"

#include "emu/arithmetic.hpp"
#include "emu/device_orders.hpp"

namespace mercury {
namespace {

static_assert(longest_inner_order == time_of(50));

/// The state that changes at almost every order. It lives in a local, and every function here is
/// inlined, so that the compiler can keep it in the host's registers.
struct Hot {
    Machine& machine;
    Word a;
    Short bt;
    Short st;
    unsigned control;
    Duration now;

    Short& b(unsigned number) { return machine.registers.b[number]; }
};

template <int Code>
[[gnu::always_inline]] inline void obey_short_order(Hot& hot, int bits, unsigned b, int n) {
    constexpr int group = Code / 10;
    constexpr int digit = Code % 10;
    constexpr bool on_sac = !b_is_named(Code);
    const Short modifier = on_sac ? hot.b(b) : Short{0};
    Short& target = hot.b(on_sac ? sac : b);

    if constexpr (Code == 71) {
        hot.a.y = to_signed(target);
    } else if constexpr (digit == 1) {
        hot.machine.core.set(half_address(bits, n, modifier), target);
    } else {
        int operand = n + modifier;
        if constexpr (group == 0 || group == 2) {
            operand = hot.machine.core.get(half_address(bits, n, modifier));
        } else if constexpr (group == 7) {
            operand += hot.a.y;
        }
        const Short result = combine(digit, target, operand);
        (on_sac ? hot.st : hot.bt) = result;
        if (digit != test_digit && (on_sac || b != 0)) {
            target = result;
        }
    }
}

template <int Code>
[[gnu::always_inline]] inline bool jump_wanted(const Hot& hot) {
    switch (Code) {
    case 8:
    case 18:
        return hot.bt != 0;
    case 9:
        return to_signed(hot.bt) >= 0;
    case 28:
    case 38:
        return hot.st != 0;
    case 29:
        return to_signed(hot.st) >= 0;
    case 48:
        return hot.machine.registers.aligned;
    case 49:
        return hot.a.x >= 0;
    default:
        return true;
    }
}

template <int Code>
[[gnu::always_inline]] inline Exit obey_jump(Hot& hot, unsigned b, int n) {
    const unsigned from = hot.control;
    if (jump_wanted<Code>(hot)) {
        hot.control = to_short(Code == 18 ? n : n + hot.b(b));
        const bool counts = Code == 38 || (Code == 18 && (b != 0 || hot.bt != 1));
        if (hot.control == from && !counts) [[unlikely]] {
            return Exit::endless_jump;
        }
        hot.machine.registers.jumped_from = MediumAddress{static_cast<int>(from)};
    } else {
        hot.control = (from + 1) & short_mask;
    }
    if constexpr (Code == 18) {
        obey_short_order<12>(hot, 0, b, 1);
    } else if constexpr (Code == 38) {
        obey_short_order<32>(hot, 0, 0, 1);
    }
    return Exit::done;
}

template <int Code>
[[gnu::always_inline]] inline Word result_of(Hot& hot, int n) {
    if constexpr (Code == 78) {
        return add_unstandardised(hot.a, Word{0, to_signed(to_short(n))});
    } else {
        const Word stored = hot.machine.core.get(LongAddress{n});
        const Word operand = Code % 2 == 0 ? stored : negated(stored);
        if constexpr (Code <= 47) {
            return Code <= 45 ? add(hot.a, operand, Code <= 43)
                              : add_unstandardised(hot.a, operand);
        } else {
            return Code <= 53 ? multiply(hot.a, operand, Code <= 51) : multiply_low(hot.a, operand);
        }
    }
}

template <int Code>
[[gnu::always_inline]] inline Exit obey(Hot& hot, int bits, unsigned b, int n) {
    constexpr Operand operand = find_function(Code)->operand;
    if constexpr (operand == Operand::jump) {
        if (const Exit exit = obey_jump<Code>(hot, b, n); exit != Exit::done) {
            return exit;
        }
    } else {
        if constexpr (Code == 40) {
            hot.a = hot.machine.core.get(LongAddress{n + hot.b(b)});
        } else if constexpr (Code == 41) {
            hot.machine.core.set(LongAddress{n + hot.b(b)}, hot.a);
        } else if constexpr (operand == Operand::word || Code == 78) {
            const Word result = result_of<Code>(hot, n + hot.b(b));
            if (overflowed(result)) [[unlikely]] {
                return Exit::overflow;
            }
            if constexpr (Code <= 47) {
                hot.machine.registers.aligned =
                    can_align(hot.a, hot.machine.core.get(LongAddress{n + hot.b(b)}));
            }
            hot.a = result;
        } else if constexpr (Code != 57) {
            obey_short_order<Code>(hot, bits, b, n);
        }
        hot.control = (hot.control + 1) & short_mask;
    }
    hot.now += time_of(Code);
    return Exit::done;
}

// The cases are the function bits from the order code, so the jump table is the whole decoder.
#define MERCURY_CASE(code, top)                                                                    \
    case find_function(code)->bits + (top):                                                        \
        return obey<code>(hot, top, b, n);
#define MERCURY_ORDER(code) MERCURY_CASE(code, 0)
#define MERCURY_HALF_ORDER(code) MERCURY_CASE(code, 0) MERCURY_CASE(code, upper_half_bit)
#define MERCURY_GROUP(each, first)                                                                 \
    each(first) each((first) + 2) each((first) + 3) each((first) + 4) each((first) + 5)            \
        each((first) + 6) each((first) + 7)

[[gnu::always_inline]] inline Exit obey_next(Hot& hot) {
    const Short* order = &hot.machine.core.shorts()[std::size_t{hot.control} * 2];
    const unsigned b = order[0] & 7U;
    const int n = order[1];
    // clang-format off
    switch (order[0] >> 3) {
        MERCURY_GROUP(MERCURY_HALF_ORDER, 0)  MERCURY_HALF_ORDER(1)
        MERCURY_GROUP(MERCURY_HALF_ORDER, 20) MERCURY_HALF_ORDER(21)
        MERCURY_GROUP(MERCURY_ORDER, 10)
        MERCURY_GROUP(MERCURY_ORDER, 30)
        MERCURY_GROUP(MERCURY_ORDER, 40) MERCURY_ORDER(41)
        MERCURY_GROUP(MERCURY_ORDER, 70) MERCURY_ORDER(71) MERCURY_ORDER(78)
        MERCURY_ORDER(50) MERCURY_ORDER(51) MERCURY_ORDER(52) MERCURY_ORDER(53)
        MERCURY_ORDER(54) MERCURY_ORDER(55) MERCURY_ORDER(57)
        MERCURY_ORDER(8)  MERCURY_ORDER(9)  MERCURY_ORDER(18) MERCURY_ORDER(28) MERCURY_ORDER(29)
        MERCURY_ORDER(38) MERCURY_ORDER(48) MERCURY_ORDER(49) MERCURY_ORDER(59)
    default:
        return Exit::outside;
    }
    // clang-format on
}

#undef MERCURY_GROUP
#undef MERCURY_HALF_ORDER
#undef MERCURY_ORDER
#undef MERCURY_CASE

} // namespace

Exit run_inner_loop(Machine& machine, std::uint64_t count) {
    Registers& registers = machine.registers;
    Hot hot{machine,
            registers.a,
            registers.bt,
            registers.st,
            to_short(registers.control.value),
            machine.clock.now};

    Exit exit = Exit::done;
    std::uint64_t left = count;
    while (left != 0 && (exit = obey_next(hot)) == Exit::done) {
        --left;
    }

    registers.a = hot.a;
    registers.bt = hot.bt;
    registers.st = hot.st;
    registers.control = MediumAddress{static_cast<int>(hot.control)};
    machine.clock.now = hot.now;
    machine.orders += count - left;
    return exit;
}

} // namespace mercury
