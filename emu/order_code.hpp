// The order code, as the manual tabulates it: each function's code, bits, operand and time. The
// processor, the assembler and the disassembler all read this table. orders.hpp carries it out.
//
// An order is 7 function bits, 3 bits b and 10 bits n. People wrote a decimal code that stands for
// the function bits (Ferranti, Mercury Programmers' Manual, CS 225A, 1960).
#pragma once

#include "emu/clock.hpp"
#include "emu/core.hpp"

#include <array>
#include <string_view>

namespace mercury {

/// What n stands for.
enum class Operand : std::uint8_t {
    number,
    jump,     ///< The address of an order.
    word,     ///< L, a long.
    half,     ///< H, a short. The function's top bit adds 1,024 to its address.
    low_half, ///< H, among the first 1,024 shorts.
};

inline constexpr int upper_half_bit = 0100;

struct Function {
    int code; ///< As written.
    int bits;
    Operand operand;
    Duration time; ///< Besides any wait for a device. A transfer's time is all the drum's.
    std::string_view effect; ///< In words, for listings and hints.

    constexpr bool has_bits(int wanted) const {
        return bits == wanted || (operand == Operand::half && bits + upper_half_bit == wanted);
    }
};

// clang-format off
inline constexpr auto order_code = std::to_array<Function>({
    {0, 0051, Operand::half, 60us, "B = H"},
    {1, 0042, Operand::half, 60us, "H = B"},
    {2, 0050, Operand::half, 60us, "B = B + H"},
    {3, 0055, Operand::half, 60us, "B = B - H"},
    {4, 0054, Operand::half, 60us, "B = B/2 - H"},
    {5, 0053, Operand::half, 60us, "B = B and H"},
    {6, 0052, Operand::half, 60us, "B = B xor H"},
    {7, 0056, Operand::half, 60us, "test B - H"},
    {8, 0007, Operand::jump, 60us, "jump if Bt ≠ 0"},
    {9, 0020, Operand::jump, 60us, "jump if Bt ≥ 0"},
    {10, 0011, Operand::number, 60us, "B = n"},
    {12, 0010, Operand::number, 60us, "B = B + n"},
    {13, 0015, Operand::number, 60us, "B = B - n"},
    {14, 0014, Operand::number, 60us, "B = B/2 - n"},
    {15, 0013, Operand::number, 60us, "B = B and n"},
    {16, 0012, Operand::number, 60us, "B = B xor n"},
    {17, 0016, Operand::number, 60us, "test B - n"},
    {18, 0017, Operand::jump, 60us, "jump if Bt ≠ 0; B = B + 1"},
    {20, 0071, Operand::half, 60us, "S = H"},
    {21, 0062, Operand::half, 60us, "H = S"},
    {22, 0070, Operand::half, 60us, "S = S + H"},
    {23, 0075, Operand::half, 60us, "S = S - H"},
    {24, 0074, Operand::half, 60us, "S = S/2 - H"},
    {25, 0073, Operand::half, 60us, "S = S and H"},
    {26, 0072, Operand::half, 60us, "S = S xor H"},
    {27, 0076, Operand::half, 60us, "test S - H"},
    {28, 0027, Operand::jump, 60us, "jump if St ≠ 0"},
    {29, 0040, Operand::jump, 60us, "jump if St ≥ 0"},
    {30, 0031, Operand::number, 60us, "S = n"},
    {32, 0030, Operand::number, 60us, "S = S + n"},
    {33, 0035, Operand::number, 60us, "S = S - n"},
    {34, 0034, Operand::number, 60us, "S = S/2 - n"},
    {35, 0033, Operand::number, 60us, "S = S and n"},
    {36, 0032, Operand::number, 60us, "S = S xor n"},
    {37, 0036, Operand::number, 60us, "test S - n"},
    {38, 0037, Operand::jump, 60us, "jump if St ≠ 0; S = S + 1"},
    {40, 0041, Operand::word, 120us, "A = L"},
    {41, 0043, Operand::word, 120us, "L = A"},
    {42, 0044, Operand::word, 180us, "A = A + L"},
    {43, 0045, Operand::word, 180us, "A = A - L"},
    {44, 0046, Operand::word, 180us, "A = A + L, unrounded"},
    {45, 0047, Operand::word, 180us, "A = A - L, unrounded"},
    {46, 0146, Operand::word, 180us, "A = A + L, not standardised"},
    {47, 0147, Operand::word, 180us, "A = A - L, not standardised"},
    {48, 0061, Operand::jump, 60us, "jump if the last sum aligned"},
    {49, 0021, Operand::jump, 60us, "jump if A ≥ 0"},
    {50, 0064, Operand::word, 300us, "A = A × L"},
    {51, 0065, Operand::word, 300us, "A = -A × L"},
    {52, 0066, Operand::word, 300us, "A = A × L, unrounded"},
    {53, 0067, Operand::word, 300us, "A = -A × L, unrounded"},
    {54, 0026, Operand::word, 300us, "A = low half of A × L"},
    {55, 0006, Operand::word, 300us, "A = low half of -A × L"},
    {56, 0143, Operand::word, 120us, "plot L"},
    {57, 0141, Operand::number, 60us, "nothing"},
    {58, 0060, Operand::number, 60us, "pulse the loudspeaker"},
    {59, 0001, Operand::jump, 60us, "jump"},
    {60, 0002, Operand::half, 120us, "H = next tape character"},
    {61, 0022, Operand::half, 60us, "H = hand switches"},
    {62, 0125, Operand::number, 120us, "punch n"},
    {63, 0025, Operand::low_half, 120us, "punch H"},
    {64, 0063, Operand::word, 120us, "show L"},
    {65, 0164, Operand::number, 60us, "open the shutter"},
    {66, 0165, Operand::number, 60us, "close the shutter"},
    {67, 0004, Operand::number, 60us, "T = n"},
    {68, 0024, Operand::number, 0us, "read sector T to page n"},
    {69, 0005, Operand::number, 0us, "write page n to sector T"},
    {70, 0111, Operand::number, 60us, "B = (exponent + n)"},
    {71, 0023, Operand::number, 60us, "exponent = B"},
    {72, 0110, Operand::number, 60us, "B = B + (exponent + n)"},
    {73, 0115, Operand::number, 60us, "B = B - (exponent + n)"},
    {74, 0114, Operand::number, 60us, "B = B/2 - (exponent + n)"},
    {75, 0113, Operand::number, 60us, "B = B and (exponent + n)"},
    {76, 0112, Operand::number, 60us, "B = B xor (exponent + n)"},
    {77, 0116, Operand::number, 60us, "test B - (exponent + n)"},
    {78, 0144, Operand::number, 180us, "align A to exponent n + 1"},
    {80, 0126, Operand::number, 0us, "not fitted"},
    {81, 0124, Operand::number, 0us, "not fitted"},
    {82, 0105, Operand::number, 0us, "not fitted"},
    {83, 0104, Operand::number, 0us, "not fitted"},
    {86, 0161, Operand::number, 0us, "not fitted"},
    {87, 0160, Operand::number, 0us, "not fitted"},
    {88, 0121, Operand::number, 0us, "not fitted"},
    {89, 0120, Operand::number, 0us, "not fitted"},
    {90, 0131, Operand::number, 120us, "S = input"},
    {91, 0137, Operand::number, 120us, "output S"},
    {92, 0130, Operand::number, 120us, "S = S + input"},
    {93, 0135, Operand::number, 120us, "S = S - input"},
    {94, 0134, Operand::number, 120us, "S = S/2 - input"},
    {95, 0133, Operand::number, 120us, "S = S and input"},
    {96, 0132, Operand::number, 120us, "S = S xor input"},
    {97, 0136, Operand::number, 120us, "test S - input"},
    {99, 0000, Operand::number, 60us, "stop"},
});
// clang-format on

/// B7, the short accumulator.
inline constexpr int sac = 7;

/// Unassigned in the hardware. We use it to reach native routines (ours).
inline constexpr int trap_bits = 0177;

/// The function with this written code, or null.
constexpr const Function* find_function(int code) {
    for (const Function& function : order_code) {
        if (function.code == code) {
            return &function;
        }
    }
    return nullptr;
}

/// The function that these seven bits stand for, or null.
constexpr const Function* decode_function(int bits) {
    for (const Function& function : order_code) {
        if (function.has_bits(bits)) {
            return &function;
        }
    }
    return nullptr;
}

/// The time of a run of orders, by their written codes: what a native routine charges for them.
template <class... Codes>
consteval Duration time_of(Codes... codes) {
    return (find_function(codes)->time + ...);
}

/// Whether b names a register or a channel. In other orders Bb is added to n.
constexpr bool b_is_named(int code) {
    const int group = code / 10;
    return code == 18 || (code % 10 <= 7 && (group == 0 || group == 1 || group == 7 || group == 9));
}

struct Order {
    int bits = 0;
    int b = 0;
    Short n = 0;

    /// From a written code, which must exist. `n` is in the operand's own units, and wraps.
    static constexpr Order make(int code, int b, int n) {
        const Function& function = *find_function(code);
        const bool upper = function.operand == Operand::half && (n & 1024) != 0;
        return {function.bits + (upper ? upper_half_bit : 0), b, to_short(n)};
    }
    static constexpr Order from_shorts(Short high, Short low) { return {high >> 3, high & 7, low}; }
    constexpr Short high() const { return to_short(bits << 3 | b); }

    constexpr bool operator==(const Order&) const = default;
};

inline Order order_at(const Core& core, MediumAddress address) {
    return Order::from_shorts(core.get(first_short(address)), core.get(first_short(address) + 1));
}

} // namespace mercury
