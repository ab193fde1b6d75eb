#include "ui/editors/dap/state.hpp"

#include "emu/support/duration_text.hpp"
#include "ui/shared/describe/frames.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/running/reports.hpp"

#include <algorithm>

namespace mercury::editors::dap {
namespace {

Json messages_json(const job::Job& job, const Diagnostics& messages) {
    constexpr std::size_t most = 100;
    constexpr std::array severities{"error", "warning", "note"};
    Json list = Json::array();
    for (const Diagnostic& each : std::span(messages).first(std::min(messages.size(), most))) {
        const Source* source = describe::source_at(job, each.position);
        list.push_back({{"severity", severities.at(static_cast<std::size_t>(each.severity))},
                        {"message", each.message},
                        {"remedy", each.remedy},
                        {"file", each.position.file},
                        {"name", source != nullptr ? source->name : ""},
                        {"line", each.position.line},
                        {"column", each.position.column}});
    }
    return list;
}

/// The part that can be told of any machine, even one that has never been started.
Json machine_state(const Machine& machine, Duration now, const describe::Status& status) {
    constexpr std::array tones{"resting", "moving", "attention", "trouble"};
    const Registers& registers = machine.registers;
    const Order order = order_at(machine.core, registers.control);
    const Clock& clock = machine.clock;
    return {
        {"running", status.tone == describe::Status::Tone::moving},
        {"stop", "error"},
        {"halted", false},
        {"words", status.words},
        {"tone", tones.at(static_cast<std::size_t>(status.tone))},
        {"file", 0},
        {"line", 0},
        {"timeUs", now.count()},
        {"earliestUs", 0},
        {"furthestUs", 0},
        {"time", format_duration(now)},
        {"summary", running::summarise_time(clock, running::store_names(machine))},
        {"spent", {clock.computing().count(), clock.store_wait.count(), clock.tape_wait.count()}},
        {"orders", machine.orders},
        {"switches", machine.console.hand_switches},
        {"lamps",
         {{"control", registers.control.value},
          {"function", order.high()},
          {"address", order.n},
          {"sac", registers.b[sac]},
          {"sector", registers.t}}},
        {"turn", std::chrono::duration<double>(now % Drum::revolution) / Drum::revolution},
        {"messages", Json::array()}};
}

} // namespace

Json state_of(const debugger::Debugger& engine) {
    Json state = machine_state(engine.machine(), engine.now(), describe::status_of(engine));
    state["stop"] = engine.moving() ? "" : describe::stop_name(describe::told_standing(engine));
    state["halted"] = !engine.moving() && engine.standing() == Stop::Reason::halt;
    state["file"] = engine.position().file;
    state["line"] = engine.position().line;
    state["earliestUs"] = engine.earliest().count();
    state["furthestUs"] = engine.furthest().count();
    state["messages"] = messages_json(engine.job(), describe::messages_of(engine));
    if (const Transfer* transfer = describe::transfer_in_progress(engine)) {
        state["transfer"] = transfer_json(*transfer);
    }
    return state;
}

Json state_without_run(const job::Job* job, const std::string& failure) {
    if (job == nullptr || job->runnable()) {
        return machine_state({}, {}, {describe::Status::Tone::trouble, failure});
    }
    Json state = machine_state({}, {}, describe::status_of(*job));
    state["messages"] = messages_json(*job, job->diagnostics());
    return state;
}

Json transfer_json(const Transfer& transfer) {
    return {{"device", transfer.device},       {"write", transfer.direction == Direction::write},
            {"sector", transfer.sector.value}, {"startUs", transfer.start.count()},
            {"endUs", transfer.end.count()},   {"words", running::transfer_line(transfer)}};
}

} // namespace mercury::editors::dap
