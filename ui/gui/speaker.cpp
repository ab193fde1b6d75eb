#include "ui/gui/speaker.hpp"

#include "ui/shared/host/files.hpp"

#include <SDL.h>
#include <algorithm>
#include <utility>

namespace mercury::gui {

Speaker::~Speaker() {
    if (device_ != 0) {
        SDL_CloseAudioDevice(device_);
    }
}

void Speaker::open() {
    tried_ = true;
    SDL_AudioSpec wanted{};
    wanted.freq = running::Loudspeaker::sample_rate;
    wanted.format = AUDIO_S16SYS;
    wanted.channels = 1;
    wanted.samples = 1024;
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) {
        device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
    }
    if (device_ == 0) {
        host::write_message(
            "mercury-ui: note: there is no sound device, so the loudspeaker is silent\n");
    } else {
        SDL_PauseAudioDevice(device_, 0);
    }
}

Duration Speaker::queued() const {
    const std::int64_t bytes = device_ == 0 ? 0 : SDL_GetQueuedAudioSize(device_);
    return Duration{1s} * bytes / 2 / running::Loudspeaker::sample_rate;
}

void Speaker::hush() const {
    if (device_ != 0) {
        SDL_ClearQueuedAudio(device_);
    }
}

void Speaker::play(std::span<const Duration> pulses, double speed) {
    constexpr Duration lead = 60ms; // Enough to bridge a late frame.
    constexpr Duration longest_queue = 1500ms;
    if (pulses.empty() || muted) {
        return;
    }
    if (!tried_) {
        open();
    }
    if (device_ == 0) {
        return;
    }
    const Duration waiting = queued();
    const Duration full = played_ + longest_queue - waiting;
    std::vector<std::int16_t> samples;
    Duration gap{};
    for (const Duration pulse : pulses) {
        const auto spacing = (pulse - std::exchange(last_pulse_, pulse)) / std::min(speed, 1.0);
        gap = waiting == 0us && samples.empty()
                  ? lead
                  : std::clamp<Duration>(std::chrono::duration_cast<Duration>(spacing), 0us, 1s);
        if (played_ + gap < full) {
            cone_.pulse(played_ += gap, samples);
        }
    }
    // A lone click must be heard now, and not when the next one comes.
    cone_.sound_until(played_ + std::min<Duration>(gap / 2, 5ms), samples);
    SDL_QueueAudio(device_, samples.data(),
                   static_cast<Uint32>(samples.size() * sizeof samples[0]));
}

} // namespace mercury::gui
