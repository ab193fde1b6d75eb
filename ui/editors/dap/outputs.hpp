// Keeps a client's paper, plot and sound in step with a run, sending only what it lacks. However
// much a program puts out, the client is left holding a bounded amount.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/shared/debugger/records.hpp"
#include "ui/shared/running/loudspeaker.hpp"

#include <bitset>

namespace mercury::editors::dap {

class Outputs {
public:
    /// A stretch of a paced run. The loudspeaker is sampled only at true speed.
    void hear(Duration from, Duration to, std::span<const Signal> signals, bool true_speed);
    /// Adds `paper`, `plot` and `sound` to a state, where there is news of them.
    void add_news(Json& state, const debugger::Output& output, bool running);
    /// Whether the last news of the paper was more than anyone could have read.
    bool flooded() const { return flooded_; }

private:
    static constexpr std::size_t plot_side = 256;

    Json paper_news(const debugger::Output& output, bool running);
    Json plot_news(std::span<const Signal> points);

    bool begun_ = false;
    bool flooded_ = false;
    /// The client's paper is the rows from the one number up to the other.
    std::uint64_t first_row_ = 0;
    std::uint64_t end_row_ = 0;

    std::bitset<plot_side * plot_side> lit_;
    std::optional<Duration> last_point_;

    running::Loudspeaker loudspeaker_;
    std::optional<Duration> sampled_to_; ///< Nothing while the cone is at rest.
    Duration last_pulse_{};
    Json sound_;
};

} // namespace mercury::editors::dap
