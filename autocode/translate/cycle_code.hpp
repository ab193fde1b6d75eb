// Orders for cycles. A repeat is paired with its cycle by position in the text, and nothing is kept
// at run time but the index, which is why a program may jump out of a cycle and back in.
#pragma once

#include "autocode/translate/chapter_code.hpp"

namespace mercury::autocode {

class CycleCode {
public:
    CycleCode(ChapterCode& code, Diagnostics& diagnostics)
        : code_(code), diagnostics_(diagnostics) {}

    void open(const Cycle& cycle, Position position);
    /// For a cycle that could not be read.
    void open_broken() { open_.emplace_back(); }
    void close(Position position);
    /// Reports the cycles that are still open.
    void finish();

private:
    struct Open {
        const Cycle* cycle = nullptr;
        Position position{};
        MediumAddress step{}; ///< Entered with the index in S.
        MediumAddress start{};
        MediumAddress body{};
        bool told = false;
    };

    /// Returns whether it has.
    bool warn_if_endless(const Cycle& cycle, Position position);

    ChapterCode& code_;
    Diagnostics& diagnostics_;
    std::vector<Open> open_;
};

} // namespace mercury::autocode
