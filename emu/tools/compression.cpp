#include "emu/tools/compression.hpp"

#include <new>

#ifdef MERCURY_STB
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_WRITE_NO_STDIO
#include <memory>
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>
#else
#include <zlib.h>
#endif

namespace mercury {

#ifdef MERCURY_STB

std::uint32_t checksum(std::span<const std::uint8_t> bytes) {
    return stbiw__crc32(const_cast<std::uint8_t*>(bytes.data()), static_cast<int>(bytes.size()));
}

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
