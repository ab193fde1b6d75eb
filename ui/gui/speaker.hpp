// Plays the loudspeaker's pulses on the host. The sound device is opened at the first of them.
#pragma once

#include "ui/shared/running/loudspeaker.hpp"

#include <span>

namespace mercury::gui {

class Speaker {
public:
    Speaker() = default;
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;
    ~Speaker();

    /// Slow motion slows the sound too. Above true speed it keeps its pitch, and what cannot be
    /// played in time is left out.
    void play(std::span<const Duration> pulses, double speed);
    void hush() const;
    bool sounding() const { return queued() > 0us; }
    /// Whether the host has turned out to have no sound device.
    bool absent() const { return tried_ && device_ == 0; }

    bool muted = false;

private:
    void open();
    Duration queued() const;

    running::Loudspeaker cone_;
    Duration last_pulse_{}; ///< On the machine's clock.
    Duration played_{};     ///< The same, on the cone's.
    std::uint32_t device_ = 0;
    bool tried_ = false;
};

} // namespace mercury::gui
