#include "devices/floppy/word_code.hpp"

namespace mercury::floppy {
namespace {

constexpr std::uint64_t zero_word_bits = to_short(min_exponent);

} // namespace

void encode(std::span<const Short> shorts, std::span<std::uint8_t> bytes) {
    for (std::size_t word = 0; word < shorts.size() / shorts_in_word; ++word) {
        std::uint64_t bits = zero_word_bits;
        for (std::size_t place = 0; place < shorts_in_word; ++place) {
            bits ^= std::uint64_t{shorts[word * shorts_in_word + place]} << (10 * place);
        }
        for (std::size_t place = 0; place < bytes_in_word; ++place) {
            bytes[word * bytes_in_word + place] = static_cast<std::uint8_t>(bits >> (8 * place));
        }
    }
}

void decode(std::span<const std::uint8_t> bytes, std::span<Short> shorts) {
    for (std::size_t word = 0; word < bytes.size() / bytes_in_word; ++word) {
        std::uint64_t bits = zero_word_bits;
        for (std::size_t place = 0; place < bytes_in_word; ++place) {
            bits ^= std::uint64_t{bytes[word * bytes_in_word + place]} << (8 * place);
        }
        for (std::size_t place = 0; place < shorts_in_word; ++place) {
            shorts[word * shorts_in_word + place] =
                to_short(static_cast<std::int64_t>(bits >> (10 * place)));
        }
    }
}

} // namespace mercury::floppy
