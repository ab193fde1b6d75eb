#include "emu/tools/envelope.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury {
namespace {

constexpr std::size_t header_size = magic_size + 8;
constexpr std::size_t checksum_size = 4;

} // namespace

Bytes seal(const Format& format, std::span<const std::uint8_t> payload) {
    std::array<std::uint8_t, magic_size> magic{};
    std::copy_n(format.magic.begin(), std::min(magic_size, format.magic.size()), magic.begin());
    std::uint32_t version = format.version;
    Bytes counted(payload.begin(), payload.end());

    Archive body;
    body(magic, version, counted);
    Bytes bytes = body.take();

    std::uint32_t sum = checksum(bytes);
    Archive whole;
    whole.raw(bytes);
    whole(sum);
    return whole.take();
}

Unsealed unseal(const Format& format, std::span<const std::uint8_t> bytes) {
    if (bytes.size() < magic_size ||
        !std::equal(format.magic.begin(), format.magic.end(), bytes.begin())) {
        throw BadInput(fmt::format("not a Mercury {}", format.name));
    }
    std::uint32_t version = 0;
    std::uint32_t length = 0;
    Archive header(bytes.subspan(magic_size));
    header(version, length);
    if (version == 0 || version > format.version) {
        throw BadInput(fmt::format("this {} is of version {}, and this Mercury reads up to {}",
                                   format.name, version, format.version));
    }
    const std::size_t expected = header_size + length + checksum_size;
    header.require(bytes.size() == expected,
                   fmt::format("it has {} bytes and should have {}", bytes.size(), expected));

    std::uint32_t sum = 0;
    Archive trailer(bytes.last(checksum_size));
    trailer(sum);
    trailer.require(sum == checksum(bytes.first(header_size + length)), "its checksum is wrong");
    return {version, bytes.subspan(header_size, length)};
}

} // namespace mercury
