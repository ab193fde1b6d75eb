#include "ui/editors/dap/session.hpp"

#include "ui/editors/dap/state.hpp"
#include "ui/shared/running/reports.hpp"

#include <algorithm>
#include <utility>

namespace mercury::editors::dap {
namespace {

using debugger::Event;
using debugger::Motion;
using debugger::Way;

constexpr debugger::Effort slice_effort = 10ms;
constexpr std::chrono::milliseconds between_states = 30ms;
constexpr std::chrono::milliseconds between_states_in_flood = 100ms;

} // namespace

std::string internal_error(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr
               ? "there is not enough memory"
               : std::string("Mercury has failed: ") + error.what();
}

void Session::launch(const Arguments& arguments) {
    launched_ = arguments.json();
    engine_.reset();
    job_.reset();
    outputs_ = {};
    console_.catch_up();
    console_.follow({}, false);
    try {
        load(arguments);
    } catch (const BadInput& error) {
        failure_ = error.what();
        send_state();
        throw;
    }
    for (Json& moved : breakpoints.place_all(engine_for_breakpoints(), paths, first_line)) {
        send("breakpoint", {{"reason", "changed"}, {"breakpoint", std::move(moved)}});
    }
    if (configured_) {
        begin();
    } else {
        send_state();
    }
}

void Session::load(const Arguments& arguments) {
    options_ = {arguments.flag("stopOnEntry"), arguments.flag("stopAtEnd"),
                arguments.flag("noDebug"), arguments.flag("states")};
    set_speed(arguments.real("speed", 0, highest_speed, 0));
    debugger::Options options{.profile = arguments.flag("profile")};
#ifdef __wasm__
    options.memory = std::size_t{32} << 20; // A phone closes a page that takes much more.
#endif
    const Launch wanted(arguments, paths);
    on_disk_ = wanted.on_disk;
    job_ = wanted.job;
    if (job_ == nullptr) {
        engine_ = job::naming_file(wanted.saved.name, [&] {
            return std::make_unique<debugger::Debugger>(wanted.saved.bytes, options);
        });
        return;
    }
    say("stderr", job_->render(job_->diagnostics()));
    wanted.require_runnable();
    engine_ = std::make_unique<debugger::Debugger>(job_, wanted.setup, options);
}

void Session::restart(const Arguments& arguments) {
    const Json again =
        arguments.has("arguments") ? arguments.object("arguments").json() : launched_;
    try {
        launch(Arguments(again));
    } catch (const BadInput& error) {
        // A program's errors have been printed already, in full.
        if (job_ == nullptr || job_->runnable()) {
            say("stderr", std::string(error.what()) + '\n');
        }
        return send("terminated");
    }
    if (running()) {
        send("continued", {{"threadId", thread_id}, {"allThreadsContinued", true}});
    }
}

void Session::abandon() {
    if (engine_ != nullptr) {
        engine_->pause();
    }
    console_.catch_up();
    send("terminated");
}

void Session::configure() {
    if (!std::exchange(configured_, true) && engine_ != nullptr) {
        begin();
    }
}

void Session::begin() {
    gather_output(true);
    if (options_.stop_on_entry && !options_.no_debug) {
        console_.catch_up();
        stopped("entry");
    } else {
        start(Motion::run);
    }
}

debugger::Debugger& Session::engine() {
    if (engine_ == nullptr) {
        throw BadInput("no program has been launched");
    }
    return *engine_;
}

std::span<const Diagnostic> Session::stop_messages() const {
    return engine_ != nullptr && engine_->last_event() ? engine_->last_event()->messages
                                                       : std::span<const Diagnostic>{};
}

void Session::start(Motion motion, Way way) {
    if (engine().is_over() && way == Way::forwards && !options_.stop_at_end &&
        engine_->last_event()) {
        return terminate();
    }
    engine_->start(motion, way);
    // A step that is over at once is not shown as a run.
    last_slice_ = last_state_ = HostClock::now();
    if (way == Way::forwards && motion == Motion::run) {
        send_state();
    }
}

void Session::travel(Duration time) {
    engine().start_travel(time);
    last_state_ = HostClock::now();
}

void Session::pause() {
    const bool was_running = running();
    engine().pause();
    console_.catch_up();
    was_running ? arrive() : stopped("pause");
}

void Session::set_speed(double speed) {
    pace_.speed = speed > 0 ? speed : debugger::flat_out;
    last_slice_ = HostClock::now();
}

void Session::edited() {
    const bool was_running = running();
    gather_output(true);
    if (!was_running) {
        console_.catch_up();
    }
    send_state();
    if (takes_invalidated && !running()) {
        send("invalidated", {{"areas", {"stacks", "variables"}}});
    }
}

std::chrono::milliseconds Session::wait() const {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(last_slice_ + between_states -
                                                                   HostClock::now());
    return paced() || console_.behind() ? std::max(left, 0ms) : 0ms;
}

void Session::advance() {
    if (!running()) {
        return;
    }
    const HostClock::time_point now = HostClock::now();
    const debugger::Seconds elapsed = now - std::exchange(last_slice_, now);
    try {
        if (!console_.behind()) {
            run_slice(elapsed);
        }
    } catch (const BadInput& error) {
        return give_up(error.what());
    } catch (const std::exception& error) {
        return give_up(internal_error(error));
    }
    console_.release(elapsed);
    if (!running()) {
        arrive();
    } else if (outputs_.flooded() ? HostClock::now() - last_state_ >= between_states_in_flood
                                  : paced() || HostClock::now() - last_state_ >= between_states) {
        send_state();
    }
}

void Session::run_slice(debugger::Seconds elapsed) {
    const Duration from = engine_->now();
    const bool forwards = engine_->way() == Way::forwards && !engine_->travelling();
    const bool audible = options_.states && paced() && forwards;
    debugger::Slice slice{paced() ? between_states : slice_effort};
    if (!options_.states) {
        slice.rows = Console::rows_at_once;
    }
    const bool was_waiting = engine_->waits_for_switches();
    pace_.advance(*engine_, elapsed, slice);
    const debugger::NewOutput fresh = engine_->take_fresh();
    if (audible) {
        outputs_.hear(from, engine_->now(), fresh.signals, pace_.speed == 1);
    }
    gather_output(forwards);
    say("stderr", engine_->job().render(fresh.warnings));
    if (!was_waiting && engine_->waits_for_switches()) {
        say("console", std::string(describe::waiting_note) + " Pause, and set $switches.\n");
    }
}

/// The engine may have been left in the middle of an order, and so cannot be kept.
void Session::give_up(const std::string& reason) {
    engine_.reset();
    job_.reset();
    failure_ = reason;
    say("stderr", reason + '\n');
    send_state();
    send("terminated");
}

/// A console cannot take back what it has shown, so there the teleprinter is heard only forwards.
void Session::gather_output(bool shown) {
    console_.follow(engine_->output(), shown && !options_.states);
}

void Session::arrive() {
    if (!engine_->last_event()) {
        return stopped("pause");
    }
    const Event& event = *engine_->last_event();
    const Event::Kind kind = event.kind;
    if (const std::string report = describe::report_of(*engine_, event, engine_->way());
        !report.empty() && kind != Event::Kind::breakpoint) {
        say(kind == Event::Kind::fault ? "stderr" : "console", report + '\n');
    }
    const bool at_stop = engine_->standing() != Stop::Reason::paused;
    if ((kind == Event::Kind::end && !options_.stop_at_end) || (at_stop && options_.no_debug)) {
        terminate();
        return;
    }
    switch (kind) {
    case Event::Kind::arrived:
        return stopped(engine_->travelling() ? "goto" : "step");
    case Event::Kind::breakpoint:
        return stopped(breakpoints.reason_for(event.breakpoint));
    case Event::Kind::beginning:
        return stopped("entry");
    case Event::Kind::fault:
        return stopped("exception");
    case Event::Kind::halt:
        return stopped("halt");
    default:
        return stopped(describe::stop_name(engine_->standing()));
    }
}

void Session::stopped(std::string_view reason) {
    send_state();
    Json body{{"reason", reason},
              {"description", describe::status_of(*engine_).words},
              {"threadId", thread_id},
              {"allThreadsStopped", true},
              {"timeUs", engine_->now().count()}};
    if (!stop_messages().empty()) {
        body["text"] = stop_messages().front().message;
    }
    const std::optional<Event>& event = engine_->last_event();
    if (const std::optional<int> id = event ? breakpoints.id_of(event->breakpoint) : std::nullopt) {
        body["hitBreakpointIds"] = {*id};
    }
    send("stopped", std::move(body));
}

void Session::terminate() {
    const Stop::Reason standing = describe::told_standing(*engine_);
    const running::Outcome outcome{standing == Stop::Reason::fault ? running::Outcome::Kind::fault
                                   : standing == Stop::Reason::tape_out
                                       ? running::Outcome::Kind::tape_out
                                       : running::Outcome::Kind::end};
    const Machine& machine = engine_->machine();
    say("console", running::summarise_time(machine.clock, running::store_names(machine)) + ".\n");
    send_state();
    send("exited", {{"exitCode", outcome.exit_status()}, {"timeUs", engine_->now().count()}});
    send("terminated");
}

void Session::send_output(std::string_view category, std::string_view text) {
    if (!text.empty() && !options_.states) {
        send("output", {{"category", category}, {"output", text}});
    }
}

void Session::send_state() {
    if (!options_.states) {
        return;
    }
    last_state_ = HostClock::now();
    Json state;
    if (engine_ == nullptr) {
        state = state_without_run(job_.get(), failure_);
        outputs_.add_news(state, {}, false);
    } else {
        state = state_of(*engine_);
        outputs_.add_news(state, engine_->output(), running());
    }
    send("mercury/state", std::move(state));
}

void Session::send(std::string_view event, Json body) {
    events_.push_back({{"type", "event"}, {"event", event}, {"body", std::move(body)}});
}

std::vector<std::string> Session::take_messages(Json response) {
    if (!response.is_null()) {
        events_.insert(events_.begin(), std::move(response));
    }
    std::vector<std::string> messages;
    for (Json& message : std::exchange(events_, {})) {
        message["seq"] = ++sequence_;
        messages.push_back(to_text(message));
    }
    return messages;
}

} // namespace mercury::editors::dap
