// The colours of every picture, by what they mean, in a dark and a light palette.
#pragma once

#include <algorithm>
#include <cstdint>

namespace mercury::drawing {

/// A byte each, from the lowest: red, green, blue and opacity.
using Colour = std::uint32_t;

/// From 0xRRGGBB.
constexpr Colour rgb(std::uint32_t hex) {
    return 0xFF000000 | (hex & 0xFF) << 16 | (hex & 0xFF00) | hex >> 16;
}

/// `share` of the way from one colour to the other.
constexpr Colour mixed(Colour from, Colour to, float share) {
    const auto part = static_cast<Colour>(256 * std::clamp(share, 0.0F, 1.0F));
    Colour result = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        result |= ((from >> shift & 255) * (256 - part) + (to >> shift & 255) * part + 128) / 256
                  << shift;
    }
    return result;
}

/// The colour with its opacity multiplied by `share`.
constexpr Colour faded(Colour colour, float share) {
    return mixed(colour & 0xFFFFFF, colour, share);
}

struct Palette {
    Colour panel, well, raised, rule; ///< The ground, a hollow in it, a tile, and a line.
    Colour text, muted, faint;        ///< Lettering, from the strongest.
    Colour highlight;                 ///< The one thing to look at.
    Colour active;                    ///< The processor, and what it has just done.
    Colour reading, writing, waiting; ///< For a store.
    Colour system, variables, metal;  ///< Our own pages and tape; numbers; machinery.
    Colour trouble;                   ///< Time that was lost.
    Colour orders = waiting;
};

// clang-format off
inline constexpr Palette dark{
    .panel = rgb(0x181E26), .well = rgb(0x12171D), .raised = rgb(0x242C37), .rule = rgb(0x323C49),
    .text = rgb(0xE6E2D8), .muted = rgb(0x9AA5B1), .faint = rgb(0x66727F),
    .highlight = rgb(0xFFFFFF), .active = rgb(0xF4B350),
    .reading = rgb(0x4FD1C0), .writing = rgb(0xF58468), .waiting = rgb(0x5E9BE0),
    .system = rgb(0xB59BEB), .variables = rgb(0x9BD68A), .metal = rgb(0xB4BDC6),
    .trouble = rgb(0xFF5C8A)};
inline constexpr Palette light{
    .panel = rgb(0xFFFFFF), .well = rgb(0xF3F4F6), .raised = rgb(0xE4E8ED), .rule = rgb(0xC9D0D9),
    .text = rgb(0x1C232C), .muted = rgb(0x505C6A), .faint = rgb(0x74808D),
    .highlight = rgb(0x000000), .active = rgb(0xB36B00),
    .reading = rgb(0x08857A), .writing = rgb(0xCB4527), .waiting = rgb(0x2568BD),
    .system = rgb(0x7450C4), .variables = rgb(0x37822A), .metal = rgb(0x4A5664),
    .trouble = rgb(0xC4145A)};
// clang-format on

// Things that are of one colour in any light.
inline constexpr Colour black = rgb(0x000000);
inline constexpr Colour white = rgb(0xFFFFFF);
inline constexpr Colour oxide = rgb(0x7A4B2E);
inline constexpr Colour sheen = rgb(0xE0B48C);

} // namespace mercury::drawing
