// Beginning, changing, looking at and keeping a run. Its motions are in debugger_moving.cpp.
#include "ui/shared/debugger/debugger.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/debugger/save_state.hpp"

namespace mercury::debugger {

Debugger::Debugger(std::shared_ptr<const job::Job> job, const running::Setup& setup,
                   Options options)
    : job_(std::move(job)), options_(options), installation_(std::in_place, *job_, setup) {
    // The bootstrap is no part of the user's program, so history begins after it.
    constexpr std::uint64_t longer_than_any_bootstrap = 1'000;
    Executor executor(*job_, &log_, State{installation_->machine});
    executor.state.console_operator.period_stops = job_->period_stops();
    const Machine& booting = executor.state.machine;
    while (job_->autocode() != nullptr && booting.orders < longer_than_any_bootstrap &&
           booting.registers.control < autocode::chapter_start) {
        executor.run({1});
    }
    set_origin(std::move(executor.state));
}

Debugger::Debugger(std::span<const std::uint8_t> saved, Options options)
    : Debugger(decode_save_state(saved), options) {}

Debugger::Debugger(SaveState saved, Options options) : job_(saved.job), options_(options) {
    log_.restore(saved.state, {saved.rows, saved.points});
    set_origin(std::move(saved.state));
    if (saved.failed) {
        playhead_->run_one_order();
    } else {
        playhead_->seek({moment().orders, saved.transfers});
    }
    begin_silent_motion(Phase::resting);
    now_ = clock();
}

void Debugger::set_origin(State state) {
    origin_ = std::move(state);
    if (options_.profile) {
        origin_.profile.emplace(*job_).profile(origin_.machine);
    }
    log_.note_clock(origin_.machine.clock);
    const Output before = log_.output(origin_, Duration::max());
    first_rows_.assign(before.rows.begin(), before.rows.end());
    first_points_.assign(before.points.begin(), before.points.end());
    return_to_origin();
}

void Debugger::return_to_origin() {
    playhead_.emplace(*job_, log_, origin_, options_.memory, options_.between_snapshots);
    now_ = clock();
    stop_here_ = true;
    prepulse_given_ = false;
    before_motion_ = {machine().core, machine().registers};
}

void Debugger::restart() {
    begin_silent_motion(Phase::resting);
    warnings_.clear();
    log_.forget_after(origin_);
    log_.restore(origin_, {first_rows_, first_points_});
    return_to_origin();
}

void Debugger::set(Place place, Contents contents) {
    // Tried on a copy, so that an edit which is refused forgets nothing.
    Machine trial = machine();
    poke(trial, place, contents);
    edit(Poke{place, contents});
}

void Debugger::tap(int number) {
    running::SwitchTapper().tap(number, {}); // Likewise tried first.
    edit(Tap{number});
}

void Debugger::edit(Change change) {
    const bool restarts = std::holds_alternative<InitialTransfer>(change);
    if (phase_ != Phase::forward) {
        pause();
    }
    const bool was_within = within_routine();
    const Stop::Reason before = standing();
    prepulse_given_ = prepulse_given_ || was_within || is_failure(before);
    log_.listen_from(playhead_->shown());
    playhead_->edit(std::move(change));
    log_.listen_from(playhead_->shown());
    if (was_within || standing() != before || restarts) {
        held_event_.reset();
        stop_here_ = !is_failure(before);
    }
    note_intervention();
    if (standing() == Stop::Reason::paused) {
        last_event_.reset();
    }
    now_ = was_within || !moving() ? clock() : std::min(now_, clock());
}

MediumAddress Debugger::address() const {
    const MediumAddress control = between_orders().registers.control;
    return standing() == Stop::Reason::halt ? MediumAddress{to_short(control.value - 1)} : control;
}

Stop::Reason Debugger::standing() const {
    const Stop::Reason reason = playhead_->shown().standing;
    return reason == Stop::Reason::halt && prepulse_given_ ? Stop::Reason::paused : reason;
}

bool Debugger::is_over() const {
    // A failure that came in a save state has yet to be reported, so it is tried once more.
    return standing() == Stop::Reason::end || (is_failure(standing()) && last_event_);
}

NewOutput Debugger::take_fresh() {
    const auto known = std::ssize(warnings_);
    for (const Notice& notice : log_.take_notices()) {
        if (std::ssize(warnings_) > running::most_warnings) {
            break;
        }
        // A stretch that is run a second time gives the same warnings.
        Diagnostic warning = job_->explain(notice, &machine().reader);
        if (ranges::find(warnings_, warning) == warnings_.end()) {
            warnings_.push_back(std::ssize(warnings_) < running::most_warnings
                                    ? std::move(warning)
                                    : job_->explain(running::no_more_warnings()));
        }
    }
    return {log_.take_signals(now_), {warnings_.begin() + known, warnings_.end()}};
}

std::span<const SectorTraffic> Debugger::traffic(std::string_view device) const {
    const std::vector<DeviceTraffic>& all = playhead_->shown().traffic;
    const auto found = ranges::find(all, device, &DeviceTraffic::device);
    return found != all.end() ? found->sectors : std::span<const SectorTraffic>{};
}

const running::Profile* Debugger::profile() const {
    const std::optional<running::Profile>& kept = playhead_->shown().profile;
    return kept ? &*kept : nullptr;
}

std::span<const LineTime> Debugger::line_times(int file) const {
    return profile() != nullptr ? profile()->lines(file) : std::span<const LineTime>{};
}

std::vector<running::Finding> Debugger::findings() const {
    return profile() != nullptr ? profile()->findings(machine()) : std::vector<running::Finding>{};
}

Bytes Debugger::save() const {
    State state = playhead_->between_orders();
    if (state.standing == Stop::Reason::halt && standing() != Stop::Reason::halt) {
        state.standing = Stop::Reason::paused;
    }
    const Output all = log_.output(state, Duration::max());
    return encode_save_state({job_,
                              state,
                              moment().transfers,
                              is_failure(standing()),
                              {all.rows.begin(), all.rows.end()},
                              {all.points.begin(), all.points.end()}});
}

void Debugger::run_to_present(Executor& executor, const std::function<void()>& after_batch) const {
    const History& history = playhead_->history();
    const std::uint64_t& orders = executor.state.machine.orders;
    for (const std::uint64_t last = moment().orders; orders < last;) {
        executor.run({std::min(last, history.next_edit(orders)) - orders});
        executor.apply(history.edits_at(orders));
        after_batch();
    }
}

std::string Debugger::profile_report(std::size_t costliest) const {
    OutputLog log;
    Executor executor(*job_, &log, playhead_->history().first());
    State& state = executor.state;
    state.profile.emplace(*job_).profile(state.machine);
    run_to_present(executor, [&log] { log.stop_listening(); });
    return state.profile->report(state.machine, costliest);
}

void Debugger::replay(const std::function<void(std::span<const Signal>)>& take) const {
    std::vector<Signal> first;
    for (const Punched& punched : first_rows_) {
        first.push_back({punched.time, Signal::Kind::punch, punched.row});
    }
    take(first);

    OutputLog log;
    Executor executor(*job_, &log, playhead_->history().first());
    executor.state.profile.reset();
    run_to_present(executor, [&] { take(log.take_signals(Duration::max())); });
    // A routine that is in progress, or has failed, may have printed something.
    if (playhead_->shown().outputs != executor.state.outputs) {
        executor.run_one(nullptr);
        take(log.take_signals(clock()));
    }
}

void Debugger::poll() {
    if (installation_) {
        installation_->poll(between_orders());
    }
}

void Debugger::flush() {
    if (installation_) {
        installation_->flush(between_orders());
    }
}

} // namespace mercury::debugger
