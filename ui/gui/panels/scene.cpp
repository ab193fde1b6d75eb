#include "ui/gui/panels/scene.hpp"

#include <cmath>

namespace mercury::gui {
namespace {

/// A bar follows the pointer, or the wheel anywhere in `area`. Shift turns the wheel sideways.
int scrolled(const drawing::Control& bar, Rect area) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool upright = bar.box.height() > bar.box.width();
    if (interact(bar.name, bar.box).held) {
        const Point along = pointer() - bar.box.min();
        const float share = upright ? along.y / bar.box.height() : along.x / bar.box.width();
        return static_cast<int>(std::lround(share * real(bar.most)));
    }
    const float turned = upright ? (io.KeyShift ? 0 : 3 * io.MouseWheel)
                                 : io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0);
    return bar.value - (hovered(area) ? static_cast<int>(turned) : 0);
}

void work_control(drawing::Control control, Rect area, drawing::Choices& choices) {
    auto& [kind, name, box, least, most, value] = control;
    if (kind == drawing::Control::Kind::bar) {
        choices[name] = scrolled(control, area);
    } else if (kind == drawing::Control::Kind::button && interact(name, box).clicked) {
        choices[name] = value == most ? least : value + 1;
    } else if (kind == drawing::Control::Kind::number &&
               number_field(("##" + name).c_str(), box, value, least, most)) {
        choices[name] = value;
    }
}

} // namespace

std::vector<drawing::Hint> draw_scene(Rect area, const scenes::SceneKind& kind,
                                      drawing::Choices& choices, Session& session) {
    drawing::Scene scene = kind({session.engine(), session.earlier().core},
                                {area, &drawing::dark, ImGui::GetIO().FontGlobalScale, choices});
    if (scene.shapes.empty()) {
        const Rect below = placard(area, kind.title, scene.description);
        if (!kind.present_in(session.machine()) && kind.card->holds_auxiliary_store &&
            button(below, "Put the auxiliary store on it")) {
            RunSettings settings = session.settings();
            settings.setup.backing = kind.name;
            session.attempt([&] { session.apply_settings(settings); });
        }
    }
    const draw::Clip clip(area);
    for (const drawing::Shape& shape : scene.shapes) {
        pen.put(shape);
    }
    for (const drawing::Control& control : scene.controls) {
        work_control(control, area, choices);
    }
    return std::move(scene.hints);
}

} // namespace mercury::gui
