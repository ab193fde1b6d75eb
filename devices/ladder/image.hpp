// A ladder's image: its records and their order, or its stack. Bubbles keep both without power.
#pragma once

#include "devices/ladder/record_ladder.hpp"
#include "emu/tools/envelope.hpp"

namespace mercury::ladder {

inline constexpr Format image_format{"MERCLADR", "ladder image", 1};

Bytes save_image(const RecordLadder& ladder);

/// Throws BadInput for another kind of file, a later version, or damage.
RecordLadder load_image(std::span<const std::uint8_t> bytes);

} // namespace mercury::ladder
