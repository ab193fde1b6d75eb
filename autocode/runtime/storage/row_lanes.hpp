// Orders 50 and 42 of emu/arithmetic.hpp again, on several words at once. It is written in the
// vector extensions of GCC and Clang, and row_kernel.cpp compiles it for each kind of host.
#pragma once

#include "autocode/runtime/storage/row_kernel.hpp"
#include "emu/arithmetic.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

// Wide vectors pass only between functions that are always inlined, so no calling convention
// matters.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpsabi"

namespace mercury::autocode {

template <class Element, int Count>
struct VectorOf {
    using Type [[gnu::vector_size(Count * sizeof(Element))]] = Element;
};

/// `Count` words to a vector. A host that cannot shift each lane by its own amount multiplies.
template <int Count, bool ShiftsEachLane>
class RowLanes {
public:
    /// For a row of at least `Count` words. Its last block ends with the row, and so may overlap
    /// the one before. Several short loops are quicker than one long one, since the host can then
    /// work on several blocks at a time.
    [[gnu::always_inline]] static bool obey(Word factor, const RowShorts& rows) {
        const auto [result, scaled, added, count] = rows;
        const int blocks = (count + Count - 1) / Count;
        const int last = count - Count;
        Words factors;
        for (int lane = 0; lane < Count; ++lane) { // GCC does `Lanes{} + x` piecemeal here.
            factors.x[lane] = factor.x;
            factors.y[lane] = factor.y;
        }
        const auto start = [last](int block) { return 4 * std::min(block * Count, last); };
        Words words[longest_kernel_row / Count + 1];
        Lanes highest{};
        for (int block = 0; block < blocks; ++block) {
            words[block] = times(load(scaled + start(block)), factors);
        }
        for (int block = 0; block < blocks; ++block) {
            words[block] = standardised(words[block]);
            highest = larger(highest, words[block].y);
        }
        for (int block = 0; block < blocks; ++block) {
            words[block] = plus(words[block], load(added + start(block)));
        }
        for (int block = 0; block < blocks; ++block) {
            words[block] = standardised(words[block]);
            highest = larger(highest, words[block].y);
        }
        for (int block = blocks; block-- > 0;) {
            store(words[block], result + start(block));
        }
        int most = 0;
        for (const int exponent : detail::bit_cast<std::array<int, Count>>(highest)) {
            most = std::max(most, exponent);
        }
        return most <= max_exponent;
    }

private:
    using Lanes = typename VectorOf<std::int32_t, Count>::Type;
    using Floats = typename VectorOf<float, Count>::Type;
    static constexpr int float_bias = 127;
    static constexpr int float_fraction_bits = 23;

    struct Words {
        Lanes x;
        Lanes y;
    };

    [[gnu::always_inline]] static Lanes larger(Lanes a, Lanes b) { return a > b ? a : b; }
    [[gnu::always_inline]] static Lanes smaller(Lanes a, Lanes b) { return a < b ? a : b; }

    /// Within each group of four lanes, picks those numbered, where 4 to 7 are from `b`.
    template <int... Picks>
    [[gnu::always_inline]] static Lanes pick(Lanes a, Lanes b) {
        return pick_lanes<Picks...>(a, b, std::make_index_sequence<Count>());
    }
    template <int Lane, int... Picks>
    static constexpr int source_lane = [] {
        const int picked = std::array{Picks...}[Lane % 4];
        return Lane / 4 * 4 + picked % 4 + picked / 4 * Count;
    }();
    template <int... Picks, std::size_t... Lane>
    [[gnu::always_inline]] static Lanes pick_lanes(Lanes a, Lanes b, std::index_sequence<Lane...>) {
        return reinterpret_cast<Lanes>(__builtin_shufflevector(reinterpret_cast<Floats>(a),
                                                               reinterpret_cast<Floats>(b),
                                                               source_lane<Lane, Picks...>...));
    }

    /// The words land in the lanes out of order, which store() undoes.
    [[gnu::always_inline]] static Words load(const Short* shorts) {
        Lanes first;
        Lanes second;
        std::memcpy(&first, shorts, sizeof first);
        std::memcpy(&second, shorts + 2 * Count, sizeof second);
        const Lanes y_and_low = pick<0, 2, 4, 6>(first, second);
        const Lanes middle_and_high = pick<1, 3, 5, 7>(first, second);
        // The middle ten bits go up six places, to meet the high ten.
        const Lanes closed_up = middle_and_high + (middle_and_high & short_mask) * 63;
        return {closed_up << 6 >> 2 | y_and_low >> 16, y_and_low << 22 >> 22};
    }

    [[gnu::always_inline]] static void store(Words words, Short* shorts) {
        constexpr int upper_short = short_mask << 16;
        const Lanes y_and_low = (words.y & short_mask) | (words.x << 16 & upper_short);
        const Lanes middle_and_high = (words.x >> 10 & short_mask) | (words.x >> 4 & upper_short);
        const Lanes first = pick<0, 4, 1, 5>(y_and_low, middle_and_high);
        const Lanes second = pick<2, 6, 3, 7>(y_and_low, middle_and_high);
        std::memcpy(shorts, &first, sizeof first);
        std::memcpy(shorts + 2 * Count, &second, sizeof second);
    }

    [[gnu::always_inline]] static Lanes two_to_the(Lanes power) {
        return __builtin_convertvector(
            reinterpret_cast<Floats>((power + float_bias) << float_fraction_bits), Lanes);
    }
    [[gnu::always_inline]] static Lanes shifted_left(Lanes x, Lanes places) {
        return ShiftsEachLane ? x << places : x * two_to_the(places);
    }
    [[gnu::always_inline]] static Lanes shifted_right(Lanes x, Lanes places) {
        if constexpr (ShiftsEachLane) {
            return x >> places;
        }
        const Lanes nearer = places > 15 ? x >> 16 : x;
        const Lanes scale = two_to_the(15 - (places & 15));
        return (nearer >> 15) * scale + ((nearer & 0x7FFF) * scale >> 15);
    }

    /// As for a rounded order. A zero must come with the least exponent.
    [[gnu::always_inline]] static Words standardised(Words words) {
        const auto [x, y] = words;
        // The highest bit that differs from its neighbour is found as the exponent of a float.
        // Clearing the bit below it keeps the conversion from rounding up.
        const Lanes changes = (x | 1) ^ (x + x);
        const Floats size = __builtin_convertvector(changes & ~(changes >> 1), Floats);
        const Lanes places = (float_bias + fraction_bits + 1) -
                             (reinterpret_cast<Lanes>(size) >> float_fraction_bits);
        const Lanes widened = shifted_left(x, places);
        // Only an x that had outgrown 30 bits still has its last bit set, and is rounded again.
        return {widened >> 1 | (widened & 1), larger(y + 1 - places, Lanes{} + min_exponent)};
    }

    /// Rounded, but not yet standardised. It works in halves of 15 bits, whose products fit a lane.
    [[gnu::always_inline]] static Words times(Words a, Words b) {
        const Lanes a_high = a.x >> 15;
        const Lanes b_high = b.x >> 15;
        const Lanes a_low = a.x & 0x7FFF;
        const Lanes b_low = b.x & 0x7FFF;
        const Lanes middle = a_high * b_low + a_low * b_high + (a_low * b_low >> 15);
        return {(a_high * (b_high + b_high) + (middle >> 14)) | 1, a.y + b.y};
    }

    /// Likewise.
    [[gnu::always_inline]] static Words plus(Words a, Words b) {
        const Lanes y = larger(a.y, b.y);
        const Lanes gap = y - smaller(a.y, b.y);
        const Lanes major = a.y > b.y ? a.x : b.x;
        const Lanes minor = shifted_right(a.x ^ b.x ^ major, gap & (alignment_limit - 1));
        // A sum that is not aligned cannot outgrow 30 bits, so it is not rounded at all.
        const Lanes x = gap < alignment_limit ? (major + minor) | 1 : major;
        return {x, x == 0 ? Lanes{} + min_exponent : y};
    }
};

} // namespace mercury::autocode

#pragma GCC diagnostic pop
