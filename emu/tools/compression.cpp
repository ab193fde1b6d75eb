#include "emu/tools/compression.hpp"

#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#ifdef MERCURY_STB
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>
#else
#include <zlib.h>
#endif

namespace mercury {

#ifdef MERCURY_STB

/// Our own, since stb keeps its CRC private.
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

/// stb exports stbi_zlib_compress under its public prefix; its private names begin with stbiw__.
Bytes compress_bytes(std::span<const std::uint8_t> plain) {
    int size = 0;
    const std::unique_ptr<std::uint8_t, void (*)(void*)> packed(
        stbi_zlib_compress(const_cast<std::uint8_t*>(plain.data()), static_cast<int>(plain.size()),
                           &size, stbi_write_png_compression_level),
        std::free);
    return packed ? Bytes(packed.get(), packed.get() + size) : throw std::bad_alloc();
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
