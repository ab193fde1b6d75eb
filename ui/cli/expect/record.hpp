// What one run did, as far as a test can ask about it.
#pragma once

#include "ui/cli/run_options.hpp"

#include <map>

namespace mercury::cli::expect {

/// Sectors or records moved, by the drum and by each card that is fitted.
using Counts = std::map<std::string, std::int64_t>;

/// A row of the profile.
struct LineTime {
    std::string
        text; ///< Without its comment. A line is known by this, since its number may change.
    std::uint64_t count = 0;
    Clock spent{};
    std::string place{}; ///< "roots.mer:7". A line read from an .expect file has none.
};

struct Record {
    /// As in --stats.
    std::string stop;
    /// The limit, if the run went beyond it.
    std::optional<Duration> cut_off;
    /// What `mercury run` would have said about the stop.
    std::string messages;
    /// And what it would have said before that.
    std::string warnings;
    /// Those of the warnings that came from the checks of the run.
    std::string failed_checks;
    Clock time;
    Counts reads;
    Counts writes;
    std::string printed;
    std::vector<LineTime> lines;
};

struct NotTranslated : BadInput {
    using BadInput::BadInput;
};

/// Runs the program on copies of its images, at full speed, and writes nothing. The run is cut off
/// once it has taken `limit`. Throws BadInput if a file is unusable, or NotTranslated.
Record record_run(RunOptions options, Duration limit);

} // namespace mercury::cli::expect
