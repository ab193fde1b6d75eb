// Our own requests that show the machine: its scenes, and where its time went.
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/editors/dap/requests.hpp"
#include "ui/editors/dap/scene_json.hpp"
#include "ui/editors/dap/state.hpp"
#include "ui/shared/compare/comparison.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/running/reports.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <algorithm>
#include <climits>
#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

double share_of(Duration part, Duration whole) {
    return std::chrono::duration<double>(part) / std::max<Duration>(whole, 1us);
}

Json list_scenes(Session& /*session*/, const Arguments& /*arguments*/) {
    Json list = Json::array();
    for (const scenes::SceneKind& kind : scenes::scene_kinds()) {
        list.push_back({{"name", kind.name}, {"title", kind.title}});
    }
    return {{"scenes", std::move(list)}};
}

Json name_scene_in_use(Session& session, const Arguments& /*arguments*/) {
    const scenes::SceneKind* kind = scenes::scene_in_use(session.engine());
    return kind != nullptr ? Json{{"name", kind->name}} : Json::object();
}

drawing::Frame frame_of(const Arguments& arguments) {
    const auto length = [&](const char* name, double least, std::optional<double> otherwise = {}) {
        return static_cast<float>(arguments.real(name, least, 10'000, otherwise));
    };
    drawing::Frame frame{{0, 0, length("width", 0), length("height", 0)},
                         arguments.flag("light") ? &drawing::light : &drawing::dark,
                         length("pixel", 0.01, 1)};
    const Arguments choices = arguments.object("choices");
    for (const auto& choice : choices.json().items()) {
        frame.choices[choice.key()] = choices.number(choice.key().c_str(), INT_MIN, INT_MAX);
    }
    return frame;
}

Json view_scene(Session& session, const Arguments& arguments) {
    const scenes::SceneKind& kind = scenes::scene_named(arguments.text("name"));
    std::optional<debugger::Debugger> blank;
    if (arguments.flag("blank")) {
        running::Setup setup;
        if (kind.card != nullptr && kind.card->holds_auxiliary_store) {
            setup.backing = kind.name;
        }
        blank.emplace(std::make_shared<const job::Job>("end\n"), setup);
    }
    const debugger::Debugger& engine = blank ? *blank : session.engine();
    drawing::Scene scene = kind({engine, engine.earlier().core}, frame_of(arguments));
    if (!arguments.flag("hints", true)) {
        scene.hints.clear();
    }
    return scene_json(scene);
}

Json view_timeline(Session& session, const Arguments& arguments) {
    const debugger::Debugger& engine = session.engine();
    Json parts = Json::array();
    for (const Clock& part : engine.timeline(engine.earliest(), engine.furthest(),
                                             arguments.number("count", 1, 10'000))) {
        parts.push_back({share_of(part.computing(), part.now), share_of(part.store_wait, part.now),
                         share_of(part.tape_wait, part.now)});
    }
    return {{"parts", std::move(parts)}};
}

Json view_drum(Session& session, const Arguments& /*arguments*/) {
    const debugger::Debugger& engine = session.engine();
    Json drum{{"sectors", Drum::sectors},
              {"revolutionUs", Drum::revolution.count()},
              {"transferUs", Drum::transfer_time.count()},
              {"reads", engine.machine().drum.traffic().reads},
              {"writes", engine.machine().drum.traffic().writes},
              {"traffic", Json::array()},
              {"uses", Json::array()},
              {"recent", Json::array()}};
    int sector = 0;
    for (const debugger::SectorTraffic& each : engine.traffic(engine.machine().drum.name())) {
        if (each != debugger::SectorTraffic{}) {
            drum["traffic"].push_back({sector, each.reads, each.writes});
        }
        ++sector;
    }
    for (const describe::SectorUse& use : describe::drum_uses(engine.job(), engine.machine())) {
        drum["uses"].push_back(
            {{"first", use.first.value}, {"last", use.last.value}, {"name", use.name}});
    }
    for (const Transfer& transfer : engine.recent_transfers()) {
        drum["recent"].push_back(transfer_json(transfer));
    }
    return drum;
}

Json view_lines(Session& session, const Arguments& /*arguments*/) {
    const debugger::Debugger& engine = session.engine();
    Json lines = Json::array();
    const Duration whole = engine.machine().clock.now;
    for (const auto& [position, text, line] : engine.profile() != nullptr
                                                  ? engine.profile()->rows()
                                                  : std::vector<running::Profile::Row>{}) {
        if (position.line == 0) {
            continue;
        }
        Json cells;
        for (std::size_t column = 0; const std::string& cell : line.cells(whole)) {
            cells[running::Profile::headings.at(column++)] = cell;
        }
        lines.push_back({{"file", position.file},
                         {"line", position.line},
                         {"count", line.count},
                         {"timeUs", line.spent.now.count()},
                         {"time", format_duration(line.spent.now)},
                         {"share", share_of(line.spent.now, whole)},
                         {"cells", std::move(cells)}});
    }
    Json findings = Json::array();
    for (const running::Finding& finding : engine.findings()) {
        findings.push_back({{"kind", name_of(finding.kind)},
                            {"file", finding.position.file},
                            {"line", finding.position.line},
                            {"savingUs", finding.saving.count()},
                            {"text", finding.text}});
    }
    return {{"lines", std::move(lines)}, {"findings", std::move(findings)}};
}

Json view_stores(Session& /*session*/, const Arguments& /*arguments*/) {
    Json stores = Json::array();
    for (const std::string& name : cards::backing_names()) {
        stores.push_back({{"name", name}, {"title", cards::backing_title(name)}});
    }
    return {{"stores", std::move(stores)}};
}

Json trial_json(const compare::Trial& trial) {
    const Machine& machine = trial.transcript.machine;
    return {{"store", trial.store},
            {"title", trial.title},
            {"stop", trial.transcript.outcome.name()},
            {"timeUs", machine.clock.now.count()},
            {"time", format_duration(machine.clock.now)},
            {"computingUs", machine.clock.computing().count()},
            {"drumUs", machine.drum.traffic().wait.count()},
            {"cardUs", trial.card_wait().count()},
            {"tapeUs", machine.clock.tape_wait.count()}};
}

Json view_comparison(Session& session, const Arguments& arguments) {
    const Launch wanted(arguments, session.paths);
    if (wanted.job == nullptr) {
        throw BadInput("a save state cannot be moved to another store, though its program can");
    }
    wanted.require_runnable();
    const std::chrono::duration<double> allowed(arguments.real("seconds", 0, 60, 5));
    const auto deadline = std::chrono::steady_clock::now() + allowed;
    running::RunControl control;
    // Thrown, and not returned, so that the stores that remain are not tried.
    control.interrupted = [&]() -> bool {
        if (std::chrono::steady_clock::now() >= deadline) {
            throw BadInput(fmt::format("the program had not ended on every store after {:g} s, and "
                                       "only runs that end can be compared",
                                       allowed.count()));
        }
        return false;
    };
    const compare::Comparison comparison =
        compare::compare_stores(*wanted.job, wanted.setup, control);
    Json runs = Json::array();
    ranges::transform(comparison.trials, std::back_inserter(runs), trial_json);
    return {{"runs", std::move(runs)},
            {"agreed", comparison.agreed()},
            {"usesAuxiliaryStore", comparison.uses_auxiliary_store()},
            {"verdict", compare::comparison_verdict(comparison)}};
}

constexpr Request view_table[] = {
    {"mercury/timeline", view_timeline},  {"mercury/drum", view_drum},
    {"mercury/lines", view_lines},        {"mercury/stores", view_stores},
    {"mercury/compare", view_comparison}, {"mercury/scenes", list_scenes},
    {"mercury/scene", view_scene},        {"mercury/sceneInUse", name_scene_in_use},
};

} // namespace

std::span<const Request> view_requests() {
    return view_table;
}

} // namespace mercury::editors::dap
