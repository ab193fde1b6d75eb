// Obeys orders on one State, counts its transfers, and sends its output to the OutputLog.
// The Playhead has one for the run itself, and a BackwardSearch has a spare.
#pragma once

#include "ui/shared/debugger/history.hpp"
#include "ui/shared/debugger/output_log.hpp"
#include "ui/shared/running/line_probe.hpp"

#include <functional>

namespace mercury::debugger {

/// Asked after each transfer, which it is given with its number within the order, from 1.
/// True abandons the order, if it is a native routine.
using TransferTest = std::function<bool(const Machine&, const Transfer&, std::uint64_t number)>;

class Executor final : Observer {
public:
    /// Without a log nothing is recorded or checked, and only the machine can be relied on.
    Executor(const job::Job& job, OutputLog* log, State start);

    /// It may pause before the budget is spent. After a fault, or the end of the tape, the state is
    /// fit only to be looked at.
    Stop run(Budget budget) { return *run(budget, line_probe_, nullptr); }
    /// Nothing, if the test abandoned an order, which leaves the state as a fault does.
    std::optional<Stop> run(Budget budget, running::LineProbe& probe, const TransferTest& test);
    /// The same for one order, with no probe.
    std::optional<Stop> run_one(const TransferTest& test);
    void apply(std::span<const Edit> edits);
    /// Takes up another state of the same run.
    void restore(const State& snapshot) {
        state = snapshot;
        if (checker_) {
            checker_->resume();
        }
    }
    /// Checks the order at control, as a run does first, and gives the fault if that is one.
    std::optional<Diagnostic> check_order() {
        return checker_ ? checker_->before_run(state.machine) : std::nullopt;
    }

    State state;

private:
    bool watches_transfers() const override { return log_ != nullptr || test_ != nullptr; }
    void transferred(const Machine& machine, const Transfer& transfer) override;
    void used(const Machine& machine, Peripheral peripheral, Duration asked) override;
    std::optional<Stop> attempt(Budget budget, Probe* probe, const TransferTest& test);
    running::Profile* profile() {
        return log_ != nullptr && state.profile ? &*state.profile : nullptr;
    }
    void apply(const Poke& poke);
    void apply(InitialTransfer key);
    void apply(const NewTape& tape);
    void apply(Tap tap);
    void note_transfer(const Transfer& transfer, const Position& position);
    void empty_outbox();

    const job::Job* job_;
    OutputLog* log_;
    running::LineProbe line_probe_{*job_};
    std::unique_ptr<autocode::Checker> checker_ =
        log_ != nullptr ? job_->checker(state.checks) : nullptr;
    running::TransferLocator locator_{*job_};
    RecentTransfer blank_; ///< The host copies one far more quickly than it clears one.
    const TransferTest* test_ = nullptr;
    Moment last_transfer_;
};

constexpr bool is_failure(Stop::Reason reason) {
    return reason == Stop::Reason::fault || reason == Stop::Reason::tape_out;
}

/// How much to run between two looks at the host's clock. The bound on machine time ends a batch
/// straight after any long native routine, so that a snapshot is taken there, and a step back need
/// not run the routine again.
inline Budget batch(const Machine& machine) {
    return {32'768, machine.clock.now + 20s};
}

} // namespace mercury::debugger
