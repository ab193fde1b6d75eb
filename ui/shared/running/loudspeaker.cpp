#include "ui/shared/running/loudspeaker.hpp"

#include <algorithm>

namespace mercury::running {
namespace {

std::int64_t sample_at(Duration moment) {
    return moment / 1s * Loudspeaker::sample_rate + moment % 1s * Loudspeaker::sample_rate / 1s;
}

} // namespace

void Loudspeaker::sound_until(Duration moment, std::vector<std::int16_t>& samples) {
    // For each sample: the kick dies away in about 0.3 ms, the cone follows it in 0.1 ms, and any
    // steady push is forgotten in 5 ms.
    constexpr double kick_decay = 0.93;
    constexpr double cone_rate = 0.2;
    constexpr double mean_rate = 0.005;
    constexpr double loudness = 28'000;
    for (const std::int64_t end = sample_at(moment); next_sample_ < end; ++next_sample_) {
        cone_ += cone_rate * (kick_ - cone_);
        mean_ += mean_rate * (cone_ - mean_);
        kick_ = kick_ * kick_decay + 1e-12; // Never so small that the host's arithmetic slows down.
        samples.push_back(
            static_cast<std::int16_t>(loudness * std::clamp(cone_ - mean_, -1.0, 1.0)));
    }
}

void Loudspeaker::pulse(Duration moment, std::vector<std::int16_t>& samples) {
    sound_until(moment, samples);
    kick_ = 1;
}

void Loudspeaker::skip_to(Duration moment) {
    *this = {};
    next_sample_ = sample_at(moment);
}

} // namespace mercury::running
