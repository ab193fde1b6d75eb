// The sound of the loudspeaker's pulses. Each is a kick to a cone that then springs back; the shape
// is ours, and the timing is the machine's.
#pragma once

#include "emu/clock.hpp"

#include <vector>

namespace mercury::running {

class Loudspeaker {
public:
    static constexpr int sample_rate = 44'100;

    /// Adds the samples up to `moment`.
    void sound_until(Duration moment, std::vector<std::int16_t>& samples);
    /// Likewise, and then a pulse.
    void pulse(Duration moment, std::vector<std::int16_t>& samples);
    /// Goes to `moment` without making any samples.
    void skip_to(Duration moment);

private:
    std::int64_t next_sample_ = 0;
    double kick_ = 0;
    double cone_ = 0;
    double mean_ = 0;
};

} // namespace mercury::running
