// Listeners that put the machine's outputs in files.
#pragma once

#include "ui/shared/running/runner.hpp"

namespace mercury::host {

/// The punched tape, one row to a byte.
std::unique_ptr<running::Listener> record_tape(const std::string& path);

/// The loudspeaker, as a WAV file in machine time. A silence is cut to ten seconds, and the
/// recording to an hour.
std::unique_ptr<running::Listener> record_sound(const std::string& path);

/// The plotter's points, as an SVG picture.
std::unique_ptr<running::Listener> record_plot(const std::string& path);

/// A row of CSV for each transfer. The job must outlive it.
std::unique_ptr<running::Listener> record_transfers(const std::string& path, const job::Job& job,
                                                    const Machine& at_start);

} // namespace mercury::host
