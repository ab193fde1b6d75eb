#include "emu/tools/compression.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <new>
#include <utility>

#ifdef MERCURY_STB
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#include <stb/stb_image.h>
#else
#include <zlib.h>
#endif

namespace mercury {

namespace {

/// Writes one block of RFC 1951, in its fixed codes.
class Deflater {
public:
    Bytes bytes;

    /// The lowest bit goes first.
    void put(std::size_t value, int count) {
        for (int bit = 0; bit < count; ++bit, ++bits_) {
            bytes.resize(bits_ / 8 + 1);
            bytes.back() |= static_cast<std::uint8_t>((value >> bit & 1) << bits_ % 8);
        }
    }
    /// A byte, the end (256), or a length.
    void put_symbol(std::size_t symbol) {
        symbol < 144   ? put_code(0x30 + symbol, 8)
        : symbol < 256 ? put_code(0x100 + symbol, 9)
        : symbol < 280 ? put_code(symbol - 256, 7)
                       : put_code(symbol - 88, 8);
    }
    /// Repeats `length` bytes, 3 to 257 of them, from `distance` back.
    void put_repeat(std::size_t length, std::size_t distance) {
        const int length_bits = static_cast<int>(std::bit_width((length - 3) >> 3));
        put_symbol(257 + 4 * length_bits + ((length - 3) >> length_bits));
        put(length - 3, length_bits);
        const int distance_bits = static_cast<int>(std::bit_width((distance - 1) >> 2));
        put_code(2 * distance_bits + ((distance - 1) >> distance_bits), 5);
        put(distance - 1, distance_bits);
    }

private:
    void put_code(std::size_t code, int count) {
        while (count-- > 0) {
            put(code >> count, 1);
        }
    }

    std::uint64_t bits_ = 0;
};

} // namespace

Bytes compress_without_zlib(std::span<const std::uint8_t> plain) {
    Deflater out;
    out.put(0x03'01'78, 19); // zlib's header; this is the last block; it has the fixed codes.
    std::vector<std::size_t> last_seen(1 << 16); // Where each pair of bytes last began.
    for (std::size_t at = 0; at < plain.size();) {
        const auto ahead = plain.subspan(at, std::min<std::size_t>(plain.size() - at, 257));
        const std::size_t from =
            ahead.size() < 3 ? at : std::exchange(last_seen[ahead[0] << 8 | ahead[1]], at);
        const std::size_t length =
            std::mismatch(ahead.begin(), ahead.end(), plain.begin() + from).first - ahead.begin();
        const bool repeats = length >= 3 && from < at && at - from <= 32'768;
        repeats ? out.put_repeat(length, at - from) : out.put_symbol(ahead[0]);
        at += repeats ? length : 1;
    }
    out.put_symbol(256);

    std::uint32_t low = 1; // Adler's checksum.
    std::uint32_t high = 0;
    for (const std::uint8_t byte : plain) {
        low = (low + byte) % 65'521;
        high = (high + low) % 65'521;
    }
    for (const std::uint32_t byte : {high >> 8, high, low >> 8, low}) {
        out.bytes.push_back(static_cast<std::uint8_t>(byte));
    }
    return std::move(out.bytes);
}

#ifdef MERCURY_STB

std::uint32_t checksum(std::span<const std::uint8_t> bytes) {
    static constexpr auto remainders = [] {
        std::array<std::uint32_t, 256> table{};
        for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
            table[byte] = byte;
            for (int bit = 0; bit < 8; ++bit) {
                table[byte] = table[byte] >> 1 ^ (table[byte] & 1) * 0xEDB8'8320;
            }
        }
        return table;
    }();
    std::uint32_t sum = ~0U;
    for (const std::uint8_t byte : bytes) {
        sum = sum >> 8 ^ remainders[(sum ^ byte) & 0xFF];
    }
    return ~sum;
}

Bytes compress_bytes(std::span<const std::uint8_t> plain) {
    return compress_without_zlib(plain);
}

std::optional<Bytes> expand_bytes(std::span<const std::uint8_t> packed, std::size_t size) {
    Bytes plain(size);
    const int made = stbi_zlib_decode_buffer(
        reinterpret_cast<char*>(plain.data()), static_cast<int>(size),
        reinterpret_cast<const char*>(packed.data()), static_cast<int>(packed.size()));
    return made == static_cast<int>(size) ? std::optional(std::move(plain)) : std::nullopt;
}

#else

std::uint32_t checksum(std::span<const std::uint8_t> bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

Bytes compress_bytes(std::span<const std::uint8_t> plain) {
    uLongf size = compressBound(plain.size());
    Bytes packed(size);
    if (compress(packed.data(), &size, plain.data(), plain.size()) != Z_OK) {
        throw std::bad_alloc();
    }
    packed.resize(size);
    return packed;
}

std::optional<Bytes> expand_bytes(std::span<const std::uint8_t> packed, std::size_t size) {
    Bytes plain(size);
    uLongf made = size;
    const bool sound = uncompress(plain.data(), &made, packed.data(), packed.size()) == Z_OK;
    return sound && made == size ? std::optional(std::move(plain)) : std::nullopt;
}

#endif

} // namespace mercury
