// The session's run: breakpoints, motions and their pace.
#include "ui/gui/session.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/describe/values.hpp"

#include <utility>

namespace mercury::gui {
namespace {

using debugger::Motion;
using debugger::Way;

/// How often the view follows a run at true speed or slower.
constexpr Seconds between_followings{0.5};

const debugger::Breakpoint* find_watch(const debugger::Breakpoints& breakpoints,
                                       debugger::Place place) {
    for (const debugger::Breakpoint& breakpoint : breakpoints.all()) {
        const auto* watch = std::get_if<debugger::OnChange>(&breakpoint.trigger);
        if (watch != nullptr && watch->place == place) {
            return &breakpoint;
        }
    }
    return nullptr;
}

} // namespace

/// Makes the engine's line breakpoints afresh from the marks in the margin. A mark on a line with
/// no orders moves to the line on which the run will stop.
void Session::place_breakpoints() {
    if (!current()) {
        return;
    }
    debugger::Breakpoints& breakpoints = engine_->breakpoints();
    for (const debugger::Breakpoint& old : std::vector(breakpoints.all())) {
        if (std::holds_alternative<debugger::AtLine>(old.trigger)) {
            breakpoints.remove(old.number);
        }
    }
    for (std::size_t file = 0; file < documents_.size(); ++file) {
        TextBuffer::Breakpoints& in_text = documents_[file].buffer.breakpoints;
        for (const auto& [line, condition] : std::exchange(in_text, {})) {
            attempt([&, at = line + 1, when = condition] {
                const debugger::Breakpoint& added =
                    breakpoints.add(debugger::AtLine{{static_cast<int>(file), at, 0}}, when);
                const Position place = std::get<debugger::AtLine>(added.trigger).position;
                if (place.file != static_cast<int>(file) ||
                    !in_text.emplace(place.line - 1, when).second) {
                    breakpoints.remove(added.number);
                }
            });
        }
    }
}

void Session::toggle_breakpoint(int file, int line) {
    TextBuffer::Breakpoints& breakpoints =
        documents_.at(static_cast<std::size_t>(file)).buffer.breakpoints;
    if (breakpoints.erase(line - 1) == 0) {
        breakpoints[line - 1] = "";
    }
    place_breakpoints();
}

void Session::set_breakpoint(int file, int line, const std::string& condition) {
    const debugger::Condition checked(condition, job_->runnable() ? *job_ : engine_->job());
    documents_.at(static_cast<std::size_t>(file)).buffer.breakpoints[line - 1] = checked.text();
    place_breakpoints();
}

void Session::remove_breakpoint(int number) {
    if (const auto* at = std::get_if<debugger::AtLine>(&engine_->breakpoints().get(number).trigger);
        at != nullptr && current()) {
        toggle_breakpoint(at->position.file, at->position.line);
    } else {
        engine_->breakpoints().remove(number);
    }
}

void Session::toggle_watch(debugger::Place place) {
    if (const debugger::Breakpoint* watch = find_watch(engine_->breakpoints(), place)) {
        engine_->breakpoints().remove(watch->number);
    } else {
        engine_->breakpoints().add(
            debugger::OnChange{place, debugger::name_of(place, engine_->job(), machine())});
    }
}

bool Session::watched(debugger::Place place) const {
    return find_watch(engine_->breakpoints(), place) != nullptr;
}

void Session::start(Motion motion, Way way) {
    const bool forwards = way == Way::forwards;
    if (forwards && !ready()) {
        return;
    }
    if (forwards && motion == Motion::run && engine_->is_over()) {
        restart();
    }
    engine_->start(motion, way);
}

void Session::travel(Duration time) {
    engine_->start_travel(time);
}

void Session::pause() {
    engine_->pause();
    ++arrivals_;
}

void Session::restart() {
    if (ready()) {
        engine_->restart();
        set_hand_switches(settings_.setup.hand_switches);
        ++histories_;
        ++arrivals_;
    }
}

void Session::initial_transfer() {
    attempt([this] { engine_->initial_transfer(); });
    ++arrivals_;
}

void Session::set_hand_switches(Short switches) {
    settings_.setup.hand_switches = switches;
    if (machine().console.hand_switches != switches) {
        engine_->set_hand_switches(switches);
    }
}

void Session::set(debugger::Place place, std::string_view value) {
    describe::assign(*engine_, place, value);
}

std::vector<Duration> Session::tick(Seconds elapsed, debugger::Effort effort) {
    follow_edits(elapsed);
    if (!moving()) {
        return {};
    }
    pace_.speed = speed;
    const bool paced = pace_.governs(*engine_);
    if (since_followed_ += elapsed; since_followed_ > between_followings) {
        since_followed_ = {};
        arrivals_ += paced && speed <= 1 ? 1 : 0;
    }
    const debugger::Moment from = engine_->moment();
    if (!attempt([&] {
            pace_.advance(*engine_, elapsed, {effort});
            if (engine_->moment() > from) {
                engine_->poll();
            }
        })) {
        pause();
    }
    histories_ += engine_->moment() < from ? 1 : 0;
    arrivals_ += paced && speed < 0.05 && engine_->moment() != from ? 1 : 0;

    if (engine_->last_event()) {
        ++arrivals_;
        if (engine_->standing() != Stop::Reason::paused) {
            attempt([this] { engine_->flush(); });
        }
    }

    std::vector<Duration> pulses;
    for (const Signal& signal : engine_->take_fresh().signals) {
        if (signal.kind == Signal::Kind::pulse) {
            pulses.push_back(signal.time);
        }
    }
    return pulses;
}

Diagnostics Session::messages() const {
    return current() ? describe::messages_of(*engine_) : job_->diagnostics();
}

describe::Status Session::status() const {
    if (moving() || current()) {
        return describe::status_of(*engine_);
    }
    return !job_->runnable()
               ? describe::status_of(*job_)
               : describe::Status{describe::Status::Tone::attention, "Edited: Run starts again"};
}

Position Session::focus() const {
    const Diagnostics all = messages();
    const auto error = ranges::find(all, Severity::error, &Diagnostic::severity);
    if (error != all.end() && error->position.line != 0) {
        return error->position;
    }
    return current() ? engine_->position() : Position{};
}

} // namespace mercury::gui
