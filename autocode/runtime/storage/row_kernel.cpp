#include "autocode/runtime/storage/row_kernel.hpp"

#include "autocode/runtime/storage/row_lanes.hpp"
#include "emu/arithmetic.hpp"
#include "emu/support/ranges.hpp"

namespace mercury::autocode {
namespace {

template <bool Rounded>
bool obey_scalar(Word factor, const RowShorts& rows) {
    const auto word = [](const Short* at) {
        return Word::from_shorts({at[0], at[1], at[2], at[3]});
    };
    for (int at = 0; at < rows.count * 4; at += 4) {
        const Word product = multiply(word(rows.scaled + at), factor, Rounded);
        const Word sum = add(product, word(rows.added + at), Rounded);
        if (overflowed(product) || overflowed(sum)) {
            return false;
        }
        ranges::copy(sum.shorts(), rows.result + at);
    }
    return true;
}

// Each kernel leaves a row that would not fill its vectors to a narrower one.
#if defined(__x86_64__)
[[gnu::target("sse4.1")]]
#elif defined(__wasm__)
[[gnu::target("simd128")]]
#endif
bool obey_in_fours(Word factor, const RowShorts& rows) {
#if defined(__aarch64__)
    using Lanes = RowLanes<4, true>;
#else
    using Lanes = RowLanes<4, false>;
#endif
    return rows.count < 4 ? obey_scalar<true>(factor, rows) : Lanes::obey(factor, rows);
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] bool obey_in_eights(Word factor, const RowShorts& rows) {
    return rows.count < 8 ? obey_in_fours(factor, rows) : RowLanes<8, true>::obey(factor, rows);
}

[[gnu::target("avx512bw")]] bool obey_in_sixteens(Word factor, const RowShorts& rows) {
    return rows.count < 16 ? obey_in_eights(factor, rows) : RowLanes<16, true>::obey(factor, rows);
}
#endif

} // namespace

std::vector<RowKernel> row_kernels() {
    std::vector<RowKernel> kernels{{"scalar", obey_scalar<true>}};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("sse4.1")) {
        kernels.push_back({"SSE4.1", obey_in_fours});
    }
    if (__builtin_cpu_supports("avx2")) {
        kernels.push_back({"AVX2", obey_in_eights});
    }
    if (__builtin_cpu_supports("avx512bw")) {
        kernels.push_back({"AVX-512", obey_in_sixteens});
    }
#elif defined(__aarch64__) || defined(__wasm__)
    kernels.push_back({"128-bit vectors", obey_in_fours});
#endif
    return kernels;
}

bool add_multiple(Word factor, const RowShorts& rows, bool rounded) {
    static const RowKernel fastest = row_kernels().back();
    return rounded ? fastest.obey(factor, rows) : obey_scalar<false>(factor, rows);
}

} // namespace mercury::autocode
