// The save state: a run's present, with its program. docs/formats.md gives the layout.
//
// It holds the translated chapters and their map to the source, as well as the source. The orders
// in the machine were made by the translator of the day, and a later one may make others.
#pragma once

#include "ui/shared/debugger/state.hpp"
#include "ui/shared/job/job.hpp"

namespace mercury::debugger {

struct SaveState {
    std::shared_ptr<const job::Job> job;
    State state;                 ///< Between two orders. Transfers and line times are not kept.
    std::uint64_t transfers = 0; ///< How far the next order had got, if it is a native routine.
    bool failed = false;         ///< The next order had been tried, and had failed.
    std::vector<Punched> rows{};
    std::vector<Signal> points{};
};

Bytes encode_save_state(SaveState saved);
/// Throws BadInput.
SaveState decode_save_state(std::span<const std::uint8_t> bytes);

} // namespace mercury::debugger
