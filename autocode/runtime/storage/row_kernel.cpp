#include "autocode/runtime/storage/row_kernel.hpp"

#include "emu/arithmetic.hpp"
#include "emu/support/ranges.hpp"

namespace mercury::autocode {
namespace {

template <bool Rounded>
bool obey_scalar(Word factor, RowShorts rows) {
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

} // namespace

bool obey_rows_singly(Word factor, const RowShorts& rows) {
    return obey_scalar<true>(factor, rows);
}

std::vector<RowKernel> row_kernels() {
    std::vector<RowKernel> kernels{{"scalar", obey_rows_singly}};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) {
        kernels.push_back({"AVX2", obey_rows_in_avx2});
    }
    if (__builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512bw")) {
        kernels.push_back({"AVX-512", obey_rows_in_avx512});
    }
#endif
    return kernels;
}

bool add_multiple(Word factor, const RowShorts& rows, bool rounded) {
    static const RowKernel fastest = row_kernels().back();
    return rounded ? fastest.obey(factor, rows) : obey_scalar<false>(factor, rows);
}

} // namespace mercury::autocode
