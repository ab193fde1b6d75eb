// The requests that move a run, and those that work the console.
#include "ui/editors/dap/requests.hpp"
#include "ui/shared/job/data_file.hpp"
#include "ui/shared/running/console_operator.hpp"

namespace mercury::editors::dap {
namespace {

using debugger::Motion;
using debugger::Way;

template <Way Which>
Json go_on(Session& session, const Arguments& /*arguments*/) {
    session.start(Motion::run, Which);
    return {{"allThreadsContinued", true}};
}

template <Motion How, Way Which>
Json take_step(Session& session, const Arguments& arguments) {
    const std::string granularity = arguments.text("granularity", "");
    session.start(granularity == "instruction" ? Motion::order
                  : granularity == "transfer"  ? Motion::transfer
                                               : How,
                  Which);
    return {};
}

Json pause_run(Session& session, const Arguments& /*arguments*/) {
    session.pause();
    return {};
}

Json travel_to(Session& session, const Arguments& arguments) {
    session.travel(Duration{static_cast<std::int64_t>(
        arguments.real("timeUs", 0, static_cast<double>(largest_whole)))});
    return {};
}

Json change_speed(Session& session, const Arguments& arguments) {
    session.set_speed(arguments.real("speed", 0, highest_speed));
    return {};
}

Json set_switches(Session& session, const Arguments& arguments) {
    session.engine().set_hand_switches(to_short(arguments.number("value", 0, short_mask)));
    session.edited();
    return {};
}

Json tap_number(Session& session, const Arguments& arguments) {
    session.engine().tap(arguments.number("value", 0, running::largest_tap));
    session.edited();
    return {};
}

Json change_tape(Session& session, const Arguments& arguments) {
    File file = session.paths.open(arguments["data"]);
    job::SpareTape tape = job::tape_from_file(file.name, std::move(file.bytes),
                                              session.engine().job().input().period_data);
    session.engine().change_tape(std::move(tape.rows), file.name);
    session.say("stderr", tape.messages);
    session.edited();
    return {};
}

Json press_initial_transfer(Session& session, const Arguments& /*arguments*/) {
    session.engine().initial_transfer();
    session.edited();
    return {};
}

constexpr Request execution_table[] = {
    {"continue", go_on<Way::forwards>},
    {"reverseContinue", go_on<Way::backwards>},
    {"next", take_step<Motion::over, Way::forwards>},
    {"stepIn", take_step<Motion::line, Way::forwards>},
    {"stepBack", take_step<Motion::line, Way::backwards>},
    {"stepOut", take_step<Motion::out, Way::forwards>},
    {"pause", pause_run},
    {"mercury/travel", travel_to},
    {"mercury/speed", change_speed},
    {"mercury/switches", set_switches},
    {"mercury/tap", tap_number},
    {"mercury/tape", change_tape},
    {"mercury/initialTransfer", press_initial_transfer},
};

} // namespace

std::span<const Request> execution_requests() {
    return execution_table;
}

} // namespace mercury::editors::dap
