// The drum, kept in a file between runs. docs/formats.md describes it.
#pragma once

#include "ui/shared/cards/attachment.hpp"
#include "ui/shared/job/files.hpp"
#include "ui/shared/job/job.hpp"

namespace mercury::running {

/// All 512 sectors.
using DrumImage = std::vector<PageData>;

inline constexpr std::size_t largest_drum_image = std::size_t{1} << 20;

Bytes encode_drum_image(DrumImage image);
/// Throws BadInput.
DrumImage decode_drum_image(std::span<const std::uint8_t> bytes);
DrumImage read_drum_image(const job::Files& files, const std::string& path);

/// Loads the image, or makes one of proper zeros. The sectors that the job's program occupies are
/// neither loaded nor saved, so what the image has there is left as it was.
std::unique_ptr<cards::Attachment> attach_drum_image(Machine& machine, const job::Job& job,
                                                     const std::string& path, job::Files& files);

} // namespace mercury::running
