// Runs a job until it stops, in short slices, handing its output to listeners as it appears.
#pragma once

#include "ui/shared/running/console_operator.hpp"
#include "ui/shared/running/installation.hpp"

#include <functional>

namespace mercury::running {

class Profile;

/// A run gives this many warnings, in every front end, and then no_more_warnings().
inline constexpr int most_warnings = 10;
inline Notice no_more_warnings() {
    return {"further warnings from this run are not shown", {}, {}};
}

class Listener : public Observer {
public:
    /// Whether the next two are wanted. If any listener says so, the run goes an order at a time.
    virtual bool watches_orders() const { return false; }
    virtual void before_order(const Machine& /*machine*/) {}
    virtual void after_order(const Machine& /*machine*/) {}
    /// Asked once. The first profile that is offered is kept up to date through the run.
    virtual Profile* profile(const Machine& /*at_start*/) { return nullptr; }

    /// After each slice, even with nothing to give.
    virtual void signalled(std::span<const Signal> /*signals*/) {}
    virtual void noticed(const Notice& /*notice*/) {}
    virtual void finished(const Machine& /*machine*/) {}
};

struct Outcome {
    enum class Kind { end, fault, tape_out, limit, interrupted };

    Kind kind = Kind::end;
    Diagnostics messages{};
    double host_seconds = 0;

    /// As in the statistics: "tape-out".
    std::string_view name() const;
    int exit_status() const;
};

struct RunControl {
    std::uint64_t max_orders = std::numeric_limits<std::uint64_t>::max();
    double speed = 0;            ///< Machine seconds to a host second; 0 is as fast as possible.
    std::uint64_t prepulses = 0; ///< How many times to go on after a halt.
    std::vector<int> taps{};     ///< Numbers to tap on the hand switches, from the start.
    /// Asked between slices: should the run stop?
    std::function<bool()> interrupted{};
    /// Lets host time pass. Without it, a run with a `speed` spins.
    std::function<void(std::chrono::duration<double>)> sleep{};
    /// Asks the operator, once all output has been delivered: at a halt for which no prepulse is
    /// left, in an endless loop, and when the tape has run out. It may set the switches, tap, load
    /// a tape or make an initial transfer. True goes on.
    std::function<bool(Machine&, ConsoleOperator&, const Stop&)> at_stop{};
};

/// Runs the installation's machine. Its files are flushed however the run ends, even by an
/// exception.
Outcome run_job(const job::Job& job, Installation& installation, const RunControl& control,
                std::span<Listener* const> listeners);

/// A whole run, kept in memory.
struct Transcript {
    Outcome outcome;
    std::string output;   ///< What the teleprinter printed.
    std::string messages; ///< What standard error would have had.
    Machine machine;
};

/// What the punch rows among `signals` print.
std::string print_signals(Teleprinter& teleprinter, std::span<const Signal> signals);

/// Keeps all that the teleprinter prints.
class Printout : public Listener {
public:
    bool watches_transfers() const override { return false; }
    void signalled(std::span<const Signal> signals) override {
        text += print_signals(teleprinter_, signals);
    }

    std::string text;

private:
    Teleprinter teleprinter_;
};

} // namespace mercury::running
