// What a run of transfers should take on the rotating drum, worked out as one would on paper.
//
// It checks the model, so it shares no code and no constant with it. It keeps no clock: it goes by
// how far round the drum each sector lies from the one before.
#pragma once

#include <optional>

namespace mercury::timing {

class AngleSum {
public:
    AngleSum& work(int microseconds) {
        total_ += microseconds;
        turned_ += microseconds;
        return *this;
    }

    AngleSum& transfer(int sector) {
        // The first is met at a random angle. A later one comes round after a whole number of half
        // turns, which is odd if just one of the two sectors is odd.
        int wait = half_turn;
        if (last_) {
            int halves = (sector - *last_) % 2 == 0 ? 0 : 1;
            while (halves * half_turn < turned_) {
                halves += 2;
            }
            wait = halves * half_turn - turned_;
        }
        total_ += wait + sector_passing;
        turned_ = sector_passing;
        last_ = sector;
        return *this;
    }

    /// The mean over all starting angles.
    double milliseconds() const { return total_ / 1'000.0; }

private:
    static constexpr int half_turn = 8'640;
    static constexpr int sector_passing = 7'680;

    int total_ = 0;
    int turned_ = 0; ///< Since the last sector began.
    std::optional<int> last_;
};

} // namespace mercury::timing
