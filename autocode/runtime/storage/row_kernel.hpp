// The inner loop of the matrix routines: one row plus a multiple of another.
//
// On x86-64, arm64 and WebAssembly, vector instructions do several elements at once. Every kernel
// gives the bits that orders 50 and 42 would, whatever is in the words, so the choice of kernel
// never shows in a run.
#pragma once

#include "emu/core.hpp"

#include <string_view>
#include <vector>

namespace mercury::autocode {

inline constexpr int longest_kernel_row = 129;

/// For result[j] = factor × scaled[j] + added[j], where the factor may be negated(). Each is
/// `count` longs, laid out as in core. The result may be exactly on `added`, and otherwise overlaps
/// neither.
struct RowShorts {
    Short* result = nullptr;
    const Short* scaled = nullptr;
    const Short* added = nullptr;
    int count = 0;
};

/// The same, within the core.
struct Rows {
    LongAddress result;
    LongAddress scaled;
    LongAddress added;
    int count = 0;

    RowShorts in(Core& core) const {
        Short* const shorts = core.shorts().data();
        return {shorts + first_short(result).value, shorts + first_short(scaled).value,
                shorts + first_short(added).value, count};
    }
};

struct RowKernel {
    std::string_view name;
    /// Returns false if a product or a sum overflowed; the result is then worthless.
    bool (*obey)(Word factor, const RowShorts& rows);
};

/// Those for rounded orders that this host can run: the scalar one first, and the fastest last.
std::vector<RowKernel> row_kernels();

/// By the fastest kernel, or in the unrounded orders 52 and 44. Charges nothing.
[[nodiscard]] bool add_multiple(Word factor, const RowShorts& rows, bool rounded);

} // namespace mercury::autocode
