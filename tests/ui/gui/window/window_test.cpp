// Drives the real window by keys and clicks, on an X server of its own. The window's title tells
// how things stand, and each step waits for it, so that a slow host only makes the test slow.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "tests/ui/gui/landmarks.hpp"
#include "ui/shared/host/files.hpp"

#include <csignal>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

using namespace mercury;
using namespace mercury::testing;
using gui::Action;

namespace {

bool eventually(const std::function<bool()>& holds) {
    const auto deadline = std::chrono::steady_clock::now() + 90s;
    while (!holds()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(10ms);
    }
    return true;
}

/// A program in the background, which is ended with the test however that ends.
class Child {
public:
    Child(const std::string& command, int ending) : ending_(ending) {
        std::string words[] = {"sh", "-c", "exec " + command};
        char* arguments[] = {words[0].data(), words[1].data(), words[2].data(), nullptr};
        REQUIRE(posix_spawn(&id_, "/bin/sh", nullptr, nullptr, arguments, environ) == 0);
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (!status()) {
            kill(id_, ending_);
            waitpid(id_, nullptr, 0);
        }
    }

    void signal(int number) const { kill(id_, number); }

    /// As waitpid gives it, once the program has ended.
    std::optional<int> status() {
        if (int found = 0; !status_ && waitpid(id_, &found, WNOHANG) == id_) {
            status_ = found;
        }
        return status_;
    }

private:
    pid_t id_ = 0;
    int ending_;
    std::optional<int> status_;
};

class Screen {
public:
    explicit Screen(const Scratch& scratch, const std::string& options = "")
        // With no auto-repeat, since a key may stay down for long on a busy host.
        : server_(fmt::format("Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset -r "
                              "3>'{}' 2>/dev/null",
                              scratch.write("display", "")),
                  SIGTERM) {
        REQUIRE(eventually(
            [&] { return scratch.read("display").ends_with('\n') || server_.status(); }));
        REQUIRE_FALSE(server_.status());
        display_ = fmt::format("DISPLAY=:{}", std::stoi(scratch.read("display")));
        const std::string path(split_lines(shell("command -v mercury-ui").out).at(0));
        program.emplace(
            fmt::format(
                "env {} SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=none '{}' --size 1280x800 {} 2>'{}'",
                display_, path, options, scratch.path("messages")),
            SIGKILL);
        REQUIRE(eventually([&] {
            const std::string found = xdotool("search --onlyvisible --name ' - Mercury$'");
            window_ = found.substr(0, found.find('\n'));
            return !window_.empty() || program->status();
        }));
        xdotool("windowfocus --sync " + window_);
    }

    void lose_display() { server_.signal(SIGTERM); }
    void press(const std::string& keys) { xdotool("key " + keys); }
    void type(const std::string& text) { xdotool("type --delay 2 '" + text + "'"); }
    void click(gui::Point place) {
        xdotool(
            fmt::format("mousemove --window {} {:.0f} {:.0f} click 1", window_, place.x, place.y));
    }
    /// Waits for the words to be in the title, and returns the title.
    std::string see(const std::string& words) {
        std::string title;
        eventually([&] {
            title = xdotool("getwindowname " + window_);
            return title.find(words) != std::string::npos || program->status();
        });
        REQUIRE_THAT(title, has(words));
        return title;
    }

private:
    std::string xdotool(const std::string& arguments) {
        return shell(display_ + " xdotool " + arguments).out;
    }

    Child server_;
    std::string display_;
    std::string window_;

public:
    std::optional<Child> program; ///< After the server, so that it ends first.
};

} // namespace

TEST_CASE("the window loads, breaks, runs, steps back, edits and saves") {
    if (shell("command -v Xvfb && command -v xdotool").status != 0) {
        WARN("SKIPPED: this test needs Xvfb and xdotool");
        return;
    }
    const Scratch scratch;
    Screen screen(scratch);
    const auto choose_file = [&](const std::string& keys, const std::string& heading,
                                 const std::string& name) {
        screen.press(keys);
        screen.see(heading);
        screen.type(scratch.path(name));
        screen.press("Return");
    };
    screen.see("tour.mer - Ready");

    scratch.write("sum.mer", sum_of_squares);
    choose_file("ctrl+o", "Open", "sum.mer");
    const std::string at_start = screen.see("sum.mer - Ready at line 1");

    screen.click(margin_of_line(4));
    screen.click(button_for(Action::run));
    const std::string first_time = screen.see("Breakpoint at line 4");
    screen.press("F11");
    const std::string second_square = screen.see("Paused at line 3");
    screen.press("F5");
    CHECK(screen.see("Breakpoint at line 4") != first_time);

    // Backwards, to the same lines at the same machine times.
    screen.click(button_for(Action::back_line));
    screen.see(second_square);
    screen.press("shift+F5");
    screen.see(first_time);
    screen.click(button_for(Action::rewind));
    screen.see(at_start);

    screen.click(margin_of_line(4));
    screen.press("space");
    screen.see("Ended");
    choose_file("ctrl+p", "Save the printout", "out.txt");
    screen.see("Ended");
    CHECK(numbers_in(scratch.read("out.txt")) == std::vector{55.0});

    // An edit with a mistake in it, which is then mended.
    screen.click(end_of_line(5));
    screen.press("Return");
    screen.type("hoot(");
    screen.see("sum.mer* - 1 error");
    screen.press("BackSpace F4 F4 F5");
    screen.see("sum.mer* - Ended");
    CHECK_THAT(scratch.read("messages"), has("there is no sound device"));

    screen.press("ctrl+q");
    screen.see("Save your changes?");
    screen.press("Escape");
    screen.see("sum.mer* - Ended");
    screen.press("ctrl+q");
    screen.see("Save your changes?");
    screen.press("Return");
    REQUIRE(eventually([&] { return screen.program->status().has_value(); }));
    INFO(scratch.read("messages"));
    CHECK(screen.program->status() == 0);
    CHECK_THAT(scratch.read("sum.mer"), Catch::Matchers::EndsWith("print(y) 2, 0\nhoot\nend\n"));
}

TEST_CASE("the images are kept when the desktop is hung up or loses its display") {
    if (shell("command -v Xvfb && command -v xdotool").status != 0) {
        WARN("SKIPPED: this test needs Xvfb and xdotool");
        return;
    }
    const int ending = GENERATE(SIGHUP, SIGKILL, 0);
    const Scratch scratch;
    const std::string image = scratch.path("d.img");
    shell("mercury floppy format " + image);
    // File 1 is flushed, and file 2 is only in the card's cache.
    const std::string program =
        scratch.write("p.mer", "x→0\nx0=5\nφ41(1,0)x0,1\nφ42\nφ41(2,0)x0,1\ny=1\nend\n");
    Screen screen(scratch,
                  fmt::format("{} --floppy {} --break 6 --run --speed max", program, image));
    screen.see("Breakpoint at line 6");
    ending == 0 ? screen.lose_display() : screen.program->signal(ending);
    REQUIRE(eventually([&] { return screen.program->status().has_value(); }));
    CHECK(shell("mercury floppy get " + image + " 1 -").out.size() == 5);
    CHECK(shell("mercury floppy get " + image + " 2 -").out.size() == (ending == SIGKILL ? 0 : 5));
}
