// Tapping numbers on the hand switches, in machine time.
#pragma once

#include "emu/machine.hpp"

namespace mercury::running {

inline constexpr int largest_tap = 999;

class SwitchTapper {
public:
    /// For each of three decimal digits d, sets switch d and clears it. The switches first stay as
    /// they are for a moment, so that the program can read them. If another number is waiting,
    /// this one follows it once the punch is silent.
    void tap(int number, Duration now);
    bool tapping() const { return !settings_.empty(); }
    Duration next_move() const { return tapping() ? next_setting_ : Duration::max(); }
    /// Does nothing before that time.
    void move_switches(Machine& machine);

    void serialise(Archive& archive);

private:
    std::vector<Short> settings_; ///< Those that the switches have yet to take.
    Duration next_setting_{};
};

} // namespace mercury::running
