#include "devices/ladder/schedule.hpp"

#include <algorithm>
#include <utility>

namespace mercury::ladder {

Schedule::Schedule(std::vector<Pulse> pulses, BitTime at_least) : length_(at_least) {
    std::erase_if(pulses, [](const Pulse& pulse) { return pulse.to <= pulse.from; });
    std::sort(pulses.begin(), pulses.end());
    for (const Pulse& pulse : pulses) {
        length_ = std::max(length_, pulse.to);
        if (!pulses_.empty() && pulses_.back().number == pulse.number &&
            pulses_.back().to >= pulse.from) {
            pulses_.back().to = std::max(pulses_.back().to, pulse.to);
        } else {
            pulses_.push_back(pulse);
        }
    }
}

std::vector<Edge> Schedule::edges() const {
    std::vector<Edge> edges;
    for (const Pulse& pulse : pulses_) {
        edges.push_back({pulse.from, pulse.number, true});
        edges.push_back({pulse.to, pulse.number, false});
    }
    std::sort(edges.begin(), edges.end());
    return edges;
}

Schedule Schedule::then(const Schedule& next) const {
    return with(next.interrupted(BitTime{}, length_));
}

Schedule Schedule::with(const Schedule& other) const {
    std::vector<Pulse> both = pulses_;
    both.insert(both.end(), other.pulses_.begin(), other.pulses_.end());
    return Schedule(std::move(both), std::max(length_, other.length_));
}

Schedule Schedule::interrupted(BitTime time, BitTime pause) const {
    std::vector<Pulse> parts;
    for (const Pulse& pulse : pulses_) {
        parts.push_back({pulse.number, pulse.from, std::min(pulse.to, time)});
        parts.push_back({pulse.number, std::max(pulse.from, time) + pause, pulse.to + pause});
    }
    return Schedule(std::move(parts), length_ + pause);
}

} // namespace mercury::ladder
