#include "emu/fault.hpp"
#include "ui/gui/desktop.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/interruption.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/options/job_options.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <thread>
#include <utility>

namespace mercury::gui {
namespace {

using HostClock = std::chrono::steady_clock;

struct Options {
    std::vector<std::string> program;
    std::string example;
    std::string data;
    RunSettings settings;
    std::vector<std::string> breakpoints;
    std::vector<std::string> shown;
    std::string enlarged;
    std::optional<Duration> time;
    std::optional<PixelSize> size;
    std::optional<float> scale;
    double speed = 1;
    bool run = false;
    bool repeat = false;
    bool full_screen = false;
    std::string screenshot;
};

PixelSize parse_size(const std::string& text) {
    constexpr int largest = 8192;
    const std::size_t cross = text.find('x');
    if (cross == std::string::npos) {
        throw BadInput(fmt::format("'{}' is not a size such as 1280x800", text));
    }
    return {static_cast<int>(options::Command::parse_integer(text.substr(0, cross),
                                                             smallest_window.width, largest)),
            static_cast<int>(options::Command::parse_integer(text.substr(cross + 1),
                                                             smallest_window.height, largest))};
}

std::vector<std::string> panel_names() {
    std::vector<std::string> names;
    for (const PanelEntry& entry : panel_table()) {
        names.emplace_back(entry.option_name);
    }
    return names;
}

const PanelEntry& parse_panel(const std::string& text) {
    return panel_table()[static_cast<std::size_t>(
        options::Command::parse_choice(text, panel_names()))];
}

/// Finishes the motion in hand without pacing it. A program that never stops is paused.
void hurry(Session& session) {
    constexpr auto patience = 10s;
    const double speed = std::exchange(session.speed, flat_out);
    session.tick({}, patience);
    session.speed = speed;
    if (session.moving()) {
        session.pause();
    }
}

void set_up(Desktop& desktop, const Options& options) {
    Session& session = desktop.session;
    if (!options.program.empty() && !options.example.empty()) {
        throw BadInput("give a program or --example, but not both");
    }
    if (options.program.empty()) {
        desktop.files.open(options.example.empty() ? opening_example()
                                                   : find_example(options.example));
    } else {
        desktop.files.open_now(options.program);
    }
    if (!options.data.empty()) {
        session.load_data(options.data);
    }
    for (const std::string& line : options.breakpoints) {
        session.set_breakpoint(0,
                               static_cast<int>(options::Command::parse_integer(
                                   line, 1, session.documents().front().buffer.line_count())),
                               "");
    }
    if (!session.complaint.empty()) {
        throw BadInput(session.complaint);
    }
    session.speed = options.speed;
    if (options.time) {
        session.travel(*options.time);
        hurry(session);
    }
    if (options.run || options.repeat) {
        session.start(debugger::Motion::run);
    }
    if (!options.screenshot.empty()) {
        hurry(session);
    }
    desktop.panes.follow();
    for (const std::string& name : options.shown) {
        desktop.panes.show(parse_panel(name).panel);
    }
    if (!options.enlarged.empty()) {
        desktop.panes.show(parse_panel(options.enlarged).panel);
        desktop.panes.enlarged = parse_panel(options.enlarged).pane;
    }
    desktop.wanted_scale = options.scale;
    desktop.full_screen = options.full_screen;
    desktop.repeating = options.repeat;
}

void take_screenshot(Desktop& desktop, const Options& options) {
    for (int frame = 0; frame < 3; ++frame) {
        desktop.frame(options.size.value_or(PixelSize{1280, 800}), {});
    }
    host::write_file(options.screenshot, desktop.canvas().png());
}

/// When the display is lost, Xlib ends the process by exit(), with no return to us.
class ExitGuard {
public:
    explicit ExitGuard(Session& session) {
        session_ = &session;
        std::atexit([] {
            if (session_ != nullptr && !session_->attempt([] { session_->keep_images(); })) {
                host::write_message(session_->complaint + '\n');
            }
        });
    }
    ExitGuard(const ExitGuard&) = delete;
    ExitGuard& operator=(const ExitGuard&) = delete;
    ~ExitGuard() { session_ = nullptr; }

private:
    static inline Session* session_ = nullptr;
};

void serve(Desktop& desktop, Window& window) {
    constexpr auto frame_time = 16ms;
    constexpr auto resting_frame_time = 250ms;
    // Dear ImGui takes a few frames to settle after input, and more to dim behind a dialog.
    constexpr auto settling_time = 400ms;
    HostClock::time_point last_frame = HostClock::now();
    HostClock::time_point last_stir = last_frame;
    host::Interruption interruption;
    bool signalled = false;
    const ExitGuard last_rites(desktop.session);
    while (!desktop.files.quitting()) {
        // SIGHUP, SIGTERM and Ctrl-C close the window. If an edit needs a question first, there may
        // be nobody to answer it, so the images do not wait.
        if (!std::exchange(signalled, interruption.raised()) && signalled) {
            interruption.clear();
            desktop.session.attempt([&] {
                desktop.session.keep_images();
                desktop.files.perform(Action::quit, 0);
            });
        }
        const HostClock::time_point now = HostClock::now();
        // After the host has slept, the machine must not race to catch up.
        const Seconds elapsed =
            std::min<Seconds>(now - std::exchange(last_frame, now), 2 * resting_frame_time);
        window.set_full_screen(desktop.full_screen);
        window.show(desktop.canvas(), desktop.frame(window.size(), elapsed, window.density()));
        window.set_title(desktop.title());
        window.set_pointer(ImGui::GetMouseCursor());

        last_stir = desktop.at_rest() ? last_stir : now;
        if (!desktop.input().waiting()) {
            // A mouse can send events far faster than it is worth drawing.
            std::this_thread::sleep_until(now + frame_time / 2);
        }
        const auto interval = desktop.input().waiting()         ? 0ms
                              : now - last_stir < settling_time ? frame_time
                                                                : resting_frame_time;
        if (window.gather(desktop.input(), std::chrono::ceil<std::chrono::milliseconds>(
                                               now + interval - HostClock::now()))) {
            last_stir = HostClock::now();
        }
    }
}

int start(const Options& options) {
    // The window outlives the desktop, whose loudspeaker must close before SDL does.
    std::optional<Window> window;
    host::require_safe_output(
        {options.screenshot},
        options::input_paths({options.program, options.data}, options.settings.setup));
    Desktop desktop(options.settings);
    set_up(desktop, options);
    if (options.screenshot.empty()) {
        serve(desktop, window.emplace(options.size));
    } else {
        take_screenshot(desktop, options);
    }
    return 0;
}

void declare(options::Command& command) {
    auto& options = command.keep<Options>();
    command.list("PROGRAM", options.program,
                 "Autocode, machine code (.pig or .asm), a saved state or a drum; else an example");
    command.file("--example", options.example, "Open one of the built-in examples")
        .value_name("NAME");
    command.file("--data", options.data, "Data tape, as text or five-hole image");
    options::add_period_data_option(command, options.settings.period_data);
    options::add_check_options(command, options.settings.checking);
    command.list("--break", options.breakpoints, "Set a breakpoint").value_name("LINE");
    command
        .option("--at", "Start at this machine time",
                [&options](const std::string& text) {
                    options.time = std::chrono::round<Duration>(
                        Seconds(options::Command::parse_real(text, 0, 1e9)));
                })
        .value_name("SECONDS");
    command.flag("--run", options.run, "Start running at once");
    command.flag("--repeat", options.repeat, "Run the program over and over, for an exhibit");
    options::add_speed_option(command, options.speed, flat_out);
    command.list("--show", options.shown, "Bring a panel to the front").value_name("PANEL");
    command.file("--enlarge", options.enlarged, "Fill the window with a panel").value_name("PANEL");
    command
        .option("--size", "Of the window or the screenshot",
                [&options](const std::string& text) { options.size = parse_size(text); })
        .value_name("WxH");
    command
        .option("--scale", "Of the picture (default: it grows with the window)",
                [&options](const std::string& text) {
                    options.scale = real(options::Command::parse_real(text, 0.5, 8));
                })
        .value_name("X");
    command.flag("--full-screen", options.full_screen, "Take the whole screen");
    command.file("--screenshot", options.screenshot,
                 "Write a PNG picture and exit; needs no display");
    options::add_setup_options(command, options.settings.setup);
    command.footer("Panels: " + options::Command::alternatives(panel_names()));
    command.action([&options] { return start(options); });
}

} // namespace
} // namespace mercury::gui

int main(int count, char** arguments) {
    return mercury::options::Command::main("mercury-ui",
                                           "The Ferranti Mercury (1957), in a window.", count,
                                           arguments, mercury::gui::declare);
}
