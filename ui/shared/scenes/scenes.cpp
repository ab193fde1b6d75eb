#include "ui/shared/scenes/scenes.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/describe/stores.hpp"

#include <fmt/format.h>

namespace mercury::scenes {

void draw_drum(drawing::Scene& scene, const Run& run);
void draw_turns(drawing::Scene& scene, const Run& run);
void draw_core(drawing::Scene& scene, const Run& run);
void draw_matrix(drawing::Scene& scene, const Run& run);

namespace {

std::vector<SceneKind> list_scenes() {
    std::vector<SceneKind> kinds{{"drum", "Drum", draw_drum}, {"turns", "Turns", draw_turns}};
    for (const cards::CardKind& card : cards::card_kinds()) {
        if (card.scene.draw != nullptr) {
            const auto draw = [&card](drawing::Scene& scene, const Run& run) {
                card.scene.draw(scene, run.subject(card.name));
            };
            kinds.push_back({card.name, card.scene.title, draw, &card});
        }
    }
    kinds.push_back({"matrix", "Matrix", draw_matrix});
    kinds.push_back({"core", "Core", draw_core});
    return kinds;
}

/// Whether any chapter calls one of the routines from φ`first` to φ`last`.
bool calls(const autocode::Program& program, int first, int last) {
    for (const autocode::Load& load : program.loads) {
        for (const autocode::Chapter& chapter : load.chapters) {
            MediumAddress address = autocode::chapter_start;
            for (const autocode::Cell& cell : chapter.cells) {
                const Order order = order_at(chapter.image, address);
                const int routine = order.n % autocode::unrounded_flag;
                if (cell.role == autocode::Cell::Role::order && order.bits == trap_bits &&
                    routine >= first && routine <= last) {
                    return true;
                }
                address = address + 1;
            }
        }
    }
    return false;
}

} // namespace

drawing::Subject Run::subject(std::string_view store) const {
    const Transfer* transfer = describe::transfer_in_progress(engine);
    drawing::Subject subject{engine.machine(), engine.now(),
                             transfer != nullptr && transfer->device == store ? transfer : nullptr};
    for (const debugger::SectorTraffic& each : engine.traffic(store)) {
        subject.uses.push_back(std::int64_t{each.reads} + each.writes);
    }
    return subject;
}

bool SceneKind::present_in(const Machine& machine) const {
    return card == nullptr || machine.card(card->channel) != nullptr;
}

drawing::Scene SceneKind::operator()(const Run& run, const drawing::Frame& frame) const {
    drawing::Scene scene(frame);
    if (!present_in(run.engine.machine())) {
        scene.description =
            fmt::format("The {} is not fitted. {}", card->title, card->scene.purpose);
    } else if (frame.bounds.width() < 200 || frame.bounds.height() < 100) {
        scene.description = "There is too little room for the picture.";
    } else {
        draw(scene, run);
    }
    return scene;
}

std::span<const SceneKind> scene_kinds() {
    static const std::vector<SceneKind> kinds = list_scenes();
    return kinds;
}

const SceneKind& scene_named(std::string_view name) {
    const std::span<const SceneKind> kinds = scene_kinds();
    const auto found = ranges::find(kinds, name, &SceneKind::name);
    if (found == kinds.end()) {
        throw BadInput(fmt::format("there is no scene called '{}'", name));
    }
    return *found;
}

const SceneKind* scene_in_use(const debugger::Debugger& engine) {
    for (const SceneKind& kind : scene_kinds()) {
        if (kind.card != nullptr && kind.present_in(engine.machine())) {
            return &kind;
        }
    }
    const autocode::Program* program = engine.job().autocode();
    return program == nullptr       ? nullptr
           : calls(*program, 1, 5)  ? &scene_named("core")   // Windows.
           : calls(*program, 8, 28) ? &scene_named("matrix") // Matrix routines.
           : calls(*program, 6, 7)  ? &scene_named("drum")   // Plain transfers.
                                    : nullptr;
}

} // namespace mercury::scenes
