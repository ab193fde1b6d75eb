#include "ui/gui/desktop.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/gui/panels/toolbar.hpp"
#include "ui/shared/host/files.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::gui {
namespace {

/// The machine's share of a frame.
constexpr debugger::Effort effort_in_frame = 12ms;
constexpr Seconds pause_between_showings{8};

struct MotionAction {
    Action action;
    debugger::Motion motion;
    debugger::Way way = debugger::Way::forwards;
};

constexpr MotionAction motion_actions[] = {
    {Action::run, debugger::Motion::run},
    {Action::line, debugger::Motion::line},
    {Action::over, debugger::Motion::over},
    {Action::out, debugger::Motion::out},
    {Action::order, debugger::Motion::order},
    {Action::transfer, debugger::Motion::transfer},
    {Action::rewind, debugger::Motion::run, debugger::Way::backwards},
    {Action::back_line, debugger::Motion::line, debugger::Way::backwards},
    {Action::back_order, debugger::Motion::order, debugger::Way::backwards},
    {Action::back_transfer, debugger::Motion::transfer, debugger::Way::backwards}};

} // namespace

Desktop::Desktop(RunSettings settings) : session(std::move(settings)) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.KeyRepeatDelay = 1; // Longer than any frame, or one slow frame would repeat a key.
    input_.emplace();
}

Desktop::~Desktop() {
    ImGui::DestroyContext();
}

void Desktop::fit_canvas(PixelSize size) {
    const Point pixels{real(size.width), real(size.height)};
    if (size != PixelSize{canvas_.width(), canvas_.height()}) {
        canvas_.resize(size.width, size.height);
    }
    ImGuiIO& io = ImGui::GetIO();
    if (const float scale = scale_for(pixels, wanted_scale); scale != scale_) {
        if (!apply_theme(scale) && scale_ == 0) {
            host::write_message(
                "mercury-ui: note: the DejaVu fonts were not found, so a plain one stands in "
                "(on Debian, install fonts-dejavu-core)\n");
        }
        canvas_.set_glyphs(*io.Fonts);
        scale_ = scale;
    }
    io.DisplaySize = pixels * (1 / scale_);
    io.DisplayFramebufferScale = {scale_, scale_};
}

void Desktop::drive(Seconds elapsed) {
    speaker.play(session.tick(elapsed, effort_in_frame), session.speed);
    finished_for_ =
        session.idle() && session.current() && session.engine().standing() != Stop::Reason::paused
            ? finished_for_ + elapsed
            : Seconds{};
    if (repeating && finished_for_ > pause_between_showings) {
        session.restart();
        session.start(debugger::Motion::run);
    }
}

std::vector<PixelBox> Desktop::frame(PixelSize size, Seconds elapsed, float density) {
    fit_canvas(size);
    drive(elapsed);
    ImGui::GetIO().DeltaTime = std::clamp(real(elapsed.count()), 1e-4F, 0.25F);
    const Typing typing = input_->next_frame(density / scale_);
    ImGui::NewFrame();
    draw(typing);
    ImGui::Render();
    return canvas_.paint(*ImGui::GetDrawData());
}

void Desktop::take_shortcut(Typing& typing) {
    const bool in_popup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    if (typing.close || !typing.dropped_file.empty()) {
        if (files.asking().empty()) {
            helping_ = false;
            typing.close ? perform(Action::quit) : files.drop(typing.dropped_file);
        }
    } else if (in_popup || ImGui::GetIO().WantTextInput) {
        typing = {};
    } else if (typing.pressed(SDLK_ESCAPE)) {
        panes.enlarged.reset();
        panes.editor().focused = false;
    } else if (typing.pressed(SDLK_SPACE) && !panes.editor().focused) {
        perform(Action::run);
    } else if (const std::optional<Action> action =
                   typing.stroke ? action_of(*typing.stroke) : std::nullopt) {
        perform(*action);
    }
}

void Desktop::draw(Typing typing) {
    // A key that opens a dialog must not answer it too.
    const Typing for_dialog =
        helping_ || !files.asking().empty() ? std::exchange(typing, {}) : Typing{};
    typing.close = typing.close || for_dialog.close;
    const Point size = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(size + Point{1, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("workspace", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_MenuBar | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
    draw::sharpen();

    panes.follow();
    const bool escaping = typing.pressed(SDLK_ESCAPE);
    take_shortcut(typing);
    std::optional<Action> asked = draw_menus(escaping);
    const Layout layout(size, dividers_, panes.enlarged);
    if (const std::optional<Action> pressed = draw_toolbar(layout.toolbar, session)) {
        asked = pressed;
    }
    if (asked) {
        perform(*asked);
    }
    if (!panes.enlarged) {
        drag_dividers(layout, dividers_);
    }
    panes.follow();
    panes.draw(layout, typing, speaker);
    timeline_.draw(layout.timeline, session);
    if (helping_) {
        helping_ = draw_help(for_dialog);
    } else {
        files.draw(for_dialog);
    }
    ImGui::End();
}

void Desktop::perform(Action action) {
    if (action == Action::run && session.moving()) {
        speaker.hush();
        return session.pause();
    }
    if (const MotionAction* found = ranges::find(motion_actions, action, &MotionAction::action);
        found != std::end(motion_actions)) {
        return session.start(found->motion, found->way);
    }
    switch (action) {
    case Action::restart:
        return session.restart();
    case Action::slower:
    case Action::faster:
        session.speed = next_speed(session.speed, action == Action::slower ? -1 : 1);
        return;
    case Action::larger:
    case Action::smaller:
        wanted_scale = scale_ + (action == Action::larger ? 0.125F : -0.125F);
        return;
    case Action::fit:
        return wanted_scale.reset();
    case Action::full_screen:
        full_screen = !full_screen;
        return;
    case Action::reset_layout:
        dividers_ = {};
        return panes.enlarged.reset();
    case Action::help:
        helping_ = true;
        return;
    default:
        session.attempt([&] {
            entry_of(action).menu == "Edit" || action == Action::breakpoint
                ? panes.edit(action)
                : files.perform(action, panes.document());
        });
    }
}

std::string Desktop::title() const {
    const std::vector<Document>& documents = session.documents();
    std::string state = files.asking();
    if (state.empty()) {
        state = session.status().words;
        if (!session.moving() && session.current()) {
            state += ", " + format_duration(session.engine().now());
        }
    }
    return fmt::format("{}{} - {} - Mercury", documents.front().name,
                       ranges::any_of(documents, &Document::modified) ? "*" : "", state);
}

bool Desktop::at_rest() const {
    return session.idle() && session.complaint.empty() && !input_->waiting() &&
           !speaker.sounding() && !ImGui::GetIO().MouseDown[0];
}

} // namespace mercury::gui
