#include "ui/shared/running/runner.hpp"

#include "emu/fault.hpp"
#include "ui/shared/running/line_probe.hpp"

#include <fmt/format.h>

namespace mercury::running {
namespace {

using HostClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// A slice ends at whichever comes first. Either is about a millisecond of the host's time.
constexpr std::uint64_t slice_orders = 250'000;
constexpr Duration slice_time = 100s;
constexpr Seconds paced_slice{0.01};

class Runner final : Observer {
public:
    Runner(const job::Job& job, Installation& installation, const RunControl& control,
           std::span<Listener* const> listeners)
        : job_(job), installation_(installation), machine_(installation.machine), control_(control),
          listeners_(listeners) {
        std::copy_if(listeners.begin(), listeners.end(), std::back_inserter(watchers_),
                     [](const Listener* each) { return each->watches_orders(); });
        std::copy_if(listeners.begin(), listeners.end(), std::back_inserter(transfer_watchers_),
                     [](const Listener* each) { return each->watches_transfers(); });
        console_operator_.period_stops = job.period_stops();
        console_operator_.switches_left_at = machine_.clock.now;
        for (Listener* listener : listeners) {
            profile_ = profile_ != nullptr ? profile_ : listener->profile(machine_);
        }
        for (const int number : control.taps) {
            console_operator_.tapper.tap(number, machine_.clock.now);
        }
    }

    Outcome run_to_stop() {
        std::optional<Outcome> outcome;
        while (!outcome) {
            outcome = run_slice();
            deliver();
        }
        installation_.store = std::move(checks_.store);
        outcome->host_seconds = Seconds(HostClock::now() - started_).count();
        return *outcome;
    }

private:
    bool watches_transfers() const override { return !transfer_watchers_.empty(); }
    void collect(Machine& /*machine*/) override { deliver(); }

    void transferred(const Machine& machine, const Transfer& transfer) override {
        if (transfer_watchers_.size() == 1) { // As for a profile, where a loop's cost would show.
            return transfer_watchers_.front()->transferred(machine, transfer);
        }
        for (Listener* listener : transfer_watchers_) {
            listener->transferred(machine, transfer);
        }
    }

    void used(const Machine& machine, Peripheral peripheral, Duration asked) override {
        for (Listener* listener : transfer_watchers_) {
            listener->used(machine, peripheral, asked);
        }
    }

    bool reload(Machine& machine) override {
        deliver();
        return std::any_of(listeners_.begin(), listeners_.end(),
                           [&](Listener* each) { return each->reload(machine); });
    }

    bool interrupted() const { return control_.interrupted && control_.interrupted(); }

    Outcome stopped_here(Outcome::Kind kind, std::string message) const {
        Diagnostic note = job_.about_order(Severity::note, std::move(message), machine_,
                                           machine_.registers.control);
        if (job_.autocode() != nullptr && job_.input().checking == autocode::Checking::off) {
            note.remedy =
                "If a loop should have ended, a run without --unchecked may show why it has not.";
        }
        return {kind, {std::move(note)}};
    }

    std::optional<Outcome> run_slice() {
        const std::uint64_t obeyed = machine_.orders - first_order_;
        if (interrupted()) {
            return stopped_here(Outcome::Kind::interrupted, "interrupted here");
        }
        if (obeyed >= control_.max_orders) {
            return stopped_here(Outcome::Kind::limit,
                                fmt::format("stopped here, at the limit of {} orders", obeyed));
        }
        const Seconds span = control_.speed > 0
                                 ? std::min<Seconds>(paced_slice * control_.speed, slice_time)
                                 : slice_time;
        const Budget budget{std::min(slice_orders, control_.max_orders - obeyed),
                            machine_.clock.now + std::chrono::duration_cast<Duration>(span) + 1us};
        const std::uint64_t last = machine_.orders + budget.orders;
        do {
            if (std::optional<Outcome> outcome =
                    run_stride({watchers_.empty() ? budget.orders : 1, budget.until})) {
                return outcome;
            }
        } while (!watchers_.empty() && machine_.orders < last &&
                 machine_.clock.now < budget.until && !interrupted());
        return std::nullopt;
    }

    /// The probe ends a stride before any order that would fail a check.
    std::optional<Outcome> run_stride(Budget budget) {
        if (std::optional<Diagnostic> broken =
                checker_ ? checker_->before_run(machine_) : std::nullopt) {
            return Outcome{Outcome::Kind::fault, {std::move(*broken)}};
        }
        for (Listener* watcher : watchers_) {
            watcher->before_order(machine_);
        }
        const Stop stop =
            console_operator_.run(machine_, budget, checker_ ? checker_->traps() : job_.traps(),
                                  this, probe_.ready(machine_, profile_, checker_.get()));
        if (checker_) {
            checker_->after_run(machine_, stop);
        }
        for (Listener* watcher : watchers_) {
            watcher->after_order(machine_);
        }
        return judge(stop);
    }

    std::optional<Outcome> judge(const Stop& stop) {
        if (stop.paused() ||
            (stop.reason == Stop::Reason::halt && prepulses_++ < control_.prepulses) ||
            (stop.reason == Stop::Reason::tape_out && interrupted())) {
            return std::nullopt;
        }
        const bool waits =
            stop.reason == Stop::Reason::halt || stop.reason == Stop::Reason::tape_out ||
            (stop.reason == Stop::Reason::end && stop.cause == Stop::Cause::loop_stop);
        if (waits && control_.at_stop) {
            deliver();
            const HostClock::time_point asked = HostClock::now();
            const bool go_on = control_.at_stop(machine_, console_operator_, stop);
            started_ += HostClock::now() - asked;
            console_operator_.switches_left_at = machine_.clock.now;
            if (go_on || interrupted()) {
                return std::nullopt;
            }
        }
        const Stop told = as_told(stop);
        const Outcome::Kind kind = told.reason == Stop::Reason::fault      ? Outcome::Kind::fault
                                   : told.reason == Stop::Reason::tape_out ? Outcome::Kind::tape_out
                                                                           : Outcome::Kind::end;
        return Outcome{kind, job_.explain(told, machine_)};
    }

    void deliver() {
        // First, so that nothing printed after a flush is seen before the image is on disk.
        installation_.poll(machine_);
        Outbox& outbox = machine_.outbox;
        std::span<const Signal> signals = outbox.signals;
        // A native routine may have punched many seconds' worth at once.
        for (; control_.speed > 0 && !signals.empty(); signals = signals.subspan(1)) {
            pace(signals.front().time);
            send(signals.first(1));
        }
        send(signals);
        pace(machine_.clock.now);
        for (const Notice& notice : outbox.notices) {
            announce(notice);
        }
        outbox.signals.clear();
        outbox.notices.clear();
    }

    void announce(const Notice& notice) {
        if (notices_ > most_warnings) {
            return;
        }
        const bool last = notices_++ == most_warnings;
        for (Listener* listener : listeners_) {
            listener->noticed(last ? no_more_warnings() : notice);
        }
    }

    void send(std::span<const Signal> signals) {
        for (Listener* listener : listeners_) {
            listener->signalled(signals);
        }
    }

    void pace(Duration moment) const {
        while (control_.speed > 0 && !interrupted()) {
            const Seconds early =
                Seconds(moment - first_moment_) / control_.speed - (HostClock::now() - started_);
            if (early <= Seconds::zero()) {
                return;
            }
            if (control_.sleep) {
                control_.sleep(std::min(early, paced_slice));
            }
        }
    }

    const job::Job& job_;
    Installation& installation_;
    Machine& machine_;
    const RunControl& control_;
    std::span<Listener* const> listeners_;
    std::vector<Listener*> watchers_;
    std::vector<Listener*> transfer_watchers_;
    ConsoleOperator console_operator_;
    /// A machine that has run before, as at the prompt, may have been set going anywhere.
    autocode::CheckRecord checks_{std::move(installation_.store), {}, machine_.orders != 0};
    std::unique_ptr<autocode::Checker> checker_ = job_.checker(checks_);
    LineProbe probe_{job_};
    Profile* profile_ = nullptr;
    HostClock::time_point started_ = HostClock::now();
    const Duration first_moment_ = machine_.clock.now;
    const std::uint64_t first_order_ = machine_.orders;
    std::uint64_t prepulses_ = 0;
    int notices_ = 0;
};

} // namespace

std::string_view Outcome::name() const {
    constexpr std::array<std::string_view, 5> names{"end", "fault", "tape-out", "limit",
                                                    "interrupted"};
    return names[static_cast<std::size_t>(kind)];
}

int Outcome::exit_status() const {
    constexpr std::array statuses{0, 1, 3, 4, 130};
    return statuses[static_cast<std::size_t>(kind)];
}

Outcome run_job(const job::Job& job, Installation& installation, const RunControl& control,
                std::span<Listener* const> listeners) {
    Outcome outcome;
    try {
        outcome = Runner(job, installation, control, listeners).run_to_stop();
    } catch (...) {
        installation.flush(installation.machine);
        throw;
    }
    installation.flush(installation.machine);
    for (Listener* listener : listeners) {
        listener->finished(installation.machine);
    }
    return outcome;
}

std::string print_signals(Teleprinter& teleprinter, std::span<const Signal> signals) {
    std::string text;
    for (const Signal& signal : signals) {
        if (signal.kind == Signal::Kind::punch) {
            text += teleprinter.print({&signal.a, 1});
        }
    }
    return text;
}

} // namespace mercury::running
