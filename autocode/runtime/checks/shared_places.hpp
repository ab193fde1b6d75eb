// Finds the main variables that another chapter has overwritten under a name of its own.
//
// No store is watched. As a chapter leaves the core, the main variables are compared with what they
// were when it came, and each that has changed is spoilt for the chapters that name it otherwise.
#pragma once

#include "autocode/runtime/checks/record.hpp"

namespace mercury::autocode {

class SharedPlaces {
public:
    /// The load must outlive this.
    explicit SharedPlaces(const Load& load);

    /// Whether any place has two names.
    bool any() const { return !rivals_.empty(); }

    /// Notes that the chapter is in core. Returns whether any of its variables are spoilt.
    bool enter(SharedState& state, const Chapter& chapter, const Core& core) const;

    /// For the chapter in core. A place that no longer holds what spoilt it is sound again.
    static bool was_spoilt(const SharedState& state, LongAddress address);
    static bool is_spoilt(const SharedState& state, LongAddress address, const Core& core);
    /// The chapter in core is about to give the place a value.
    void renew(SharedState& state, LongAddress address) const;
    /// Looks outwards from `start`, and renews the places on its way that are sound again.
    bool any_spoilt(SharedState& state, const Group& group, LongAddress start,
                    const Core& core) const;

    /// The chapter that spoilt a place, and its statements that may have done so.
    std::pair<const Chapter*, std::vector<Position>> culprit(const SharedState& state,
                                                             LongAddress address) const;

private:
    std::uint32_t rivals(int slot, std::size_t place) const {
        return rivals_[static_cast<std::size_t>(slot) * main_variable_count + place];
    }

    const Load* load_;
    /// By slot and place: a bit for the slot of each chapter that has another name for it.
    std::vector<std::uint32_t> rivals_;
    std::size_t extent_ = 0; ///< No place from here on has two names.
};

} // namespace mercury::autocode
