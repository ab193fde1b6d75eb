// The clock of a run that was never made: the real one with something changed. It is kept as a
// lead over the real clock. Work that the change removes adds to the lead, and each device that
// keeps its own time then takes back whatever would only have been spent in waiting for it.
#pragma once

#include "emu/bus.hpp"

#include <algorithm>
#include <array>

namespace mercury::running {

/// The moments at which the reader and the punch are ready for another row, by Peripheral.
using TapeTimes = std::array<Duration, 2>;

class ReplayClock {
public:
    /// How much shorter the changed run is so far.
    Duration saving() const { return settled_ + lead_; }

    /// The changed run does not spend this time.
    void skip(Duration span) { lead_ += span; }

    /// Both runs make this transfer. On a drum or a disk it can end only whole turns sooner.
    void keep(const Latency& latency) {
        if (latency.revolution == Drum::revolution) { // A constant needs no division.
            round_to_turns(latency.turning, Drum::revolution);
        } else if (latency.revolution != 0us) {
            round_to_turns(latency.turning, latency.revolution);
        }
    }

    /// Both runs move a row of tape. The real one asked for it, found the device ready, and began
    /// it at these times.
    void keep_row(Peripheral device, Duration asked, Duration ready, Duration begun) {
        Duration& device_lead = tape_leads_[static_cast<std::size_t>(device)];
        lead_ = device_lead = begun - std::max(asked - lead_, ready - device_lead);
    }

    /// The changed run's reading of the clock at a moment of the real one, and the way to set it.
    Duration at(Duration moment) const { return moment - lead_; }
    void set(Duration moment, Duration reading) { lead_ = moment - reading; }

    /// Just after a transfer on the drum, the two runs stand at the same angle. If the tape
    /// is at rest in both, they keep in step until the next change, and need not be followed.
    bool settle(Duration now, const TapeTimes& ready) {
        if (std::max(ready[0], ready[1]) > now ||
            std::max(ready[0] - tape_leads_[0], ready[1] - tape_leads_[1]) > now - lead_) {
            return false;
        }
        settled_ += lead_;
        lead_ = {};
        tape_leads_ = {};
        return true;
    }

private:
    [[gnu::always_inline]] void round_to_turns(Duration turning, Duration revolution) {
        const Duration turns = lead_ + turning;
        const Duration part = turns % revolution;
        lead_ = turns - part - (part < 0us ? revolution : 0us);
    }

    Duration settled_{};
    Duration lead_{};
    TapeTimes tape_leads_{}; ///< The lead when each device last began a row.
};

} // namespace mercury::running
