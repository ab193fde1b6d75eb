#include "devices/ladder/image.hpp"

namespace mercury::ladder {

Bytes save_image(const RecordLadder& ladder) {
    RecordLadder kept = ladder;
    // An emptied stack must not bind the next program to use the ladder as a stack.
    kept.release_if_blank();
    Archive archive;
    archive(kept);
    return seal(image_format, archive.take());
}

RecordLadder load_image(std::span<const std::uint8_t> bytes) {
    Archive archive(unseal(image_format, bytes).payload);
    RecordLadder ladder(1);
    archive(ladder);
    archive.finish();
    return ladder;
}

} // namespace mercury::ladder
