// The whole desktop within the process, with events made up as SDL would make them.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "tests/ui/gui/landmarks.hpp"
#include "ui/gui/desktop.hpp"
#include "ui/shared/host/files.hpp"

#include <cstring>
#include <set>

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#include <stb/stb_image.h>

using namespace mercury;
using namespace mercury::gui;
using namespace mercury::testing;

namespace {

class Visitor {
public:
    Visitor() {
        desktop.session.speed = flat_out;
        drop(scratch.write("sum.mer", sum_of_squares));
    }

    void settle() {
        for (int calm = 0; calm < 3;
             calm = desktop.input().waiting() || desktop.session.moving() ? 0 : calm + 1) {
            desktop.frame(size, 200ms);
        }
    }
    void send(SDL_Event event) { desktop.input().add(event); }

    void press(SDL_Keycode key, Uint16 modifiers = 0) {
        for (const Uint32 type : {SDL_KEYDOWN, SDL_KEYUP}) {
            SDL_Event event{.type = type};
            event.key.keysym = {SDL_SCANCODE_UNKNOWN, key,
                                type == SDL_KEYDOWN ? modifiers : Uint16{0}, 0};
            send(event);
        }
        settle();
    }
    void type(std::string_view text) {
        for (; !text.empty(); text.remove_prefix(std::min<std::size_t>(text.size(), 30))) {
            SDL_Event event{};
            event.type = SDL_TEXTINPUT;
            std::memset(event.text.text, 0, sizeof event.text.text);
            text.copy(event.text.text, 30);
            send(event);
        }
        settle();
    }
    void answer(std::string_view text) {
        type(text);
        press(SDLK_RETURN);
    }
    void click(Point place, Uint8 which = SDL_BUTTON_LEFT) {
        const auto x = static_cast<Sint32>(place.x);
        const auto y = static_cast<Sint32>(place.y);
        send({.motion = {SDL_MOUSEMOTION, 0, 0, 0, 0, x, y, 0, 0}});
        for (const Uint32 type : {SDL_MOUSEBUTTONDOWN, SDL_MOUSEBUTTONUP}) {
            send({.button = {type, 0, 0, 0, which, 0, 1, 0, x, y}});
        }
        settle();
    }
    void drop(const std::string& path) {
        send({.drop = {SDL_DROPFILE, 0, SDL_strdup(path.c_str()), 0}});
        settle();
    }
    void close() {
        send({.type = SDL_QUIT});
        settle();
    }
    std::string text() const { return desktop.session.documents().front().buffer.text(); }

    Scratch scratch;
    Desktop desktop;
    PixelSize size{1280, 800};
};

} // namespace

TEST_CASE_METHOD(Visitor, "no way out loses an edit without a question") {
    const std::string other = scratch.write("other.mer", "end\n");
    click(end_of_line(1));
    type(".5");
    const std::string edited = text();
    REQUIRE_THAT(edited, Catch::Matchers::StartsWith("y = 0.5\n"));
    const std::function<void()> ways[] = {[&] { close(); },
                                          [&] { press(SDLK_q, KMOD_LCTRL); },
                                          [&] { press(SDLK_n, KMOD_LCTRL); },
                                          [&] { drop(other); },
                                          [&] {
                                              desktop.files.open(opening_example());
                                              settle();
                                          },
                                          [&] {
                                              press(SDLK_o, KMOD_LCTRL);
                                              answer("other.mer");
                                          }};
    for (const std::function<void()>& way : ways) {
        way();
        CHECK(desktop.title() == "sum.mer* - Save your changes? - Mercury");
        press(SDLK_ESCAPE);
        CHECK(text() == edited);
        CHECK_FALSE(desktop.files.quitting());
    }
    drop(other);
    press(SDLK_s);
    CHECK(scratch.read("sum.mer") == edited);
    CHECK(text() == "end\n");
}

TEST_CASE_METHOD(Visitor,
                 "a save that fails, or would lose another's work, keeps the window open") {
    click(end_of_line(1));
    type("1");
    scratch.write("sum.mer", "// Written meanwhile.\nend\n");
    close();
    press(SDLK_s);
    CHECK_THAT(desktop.title(), has("Replace the file?"));
    press(SDLK_RETURN);
    answer("no/such/folder.mer");
    CHECK_THAT(desktop.title(), has("sum.mer* - That could not be done"));
    CHECK_FALSE(desktop.files.quitting());
    CHECK(scratch.read("sum.mer") == "// Written meanwhile.\nend\n");
    press(SDLK_ESCAPE);
    close();
    press(SDLK_d);
    CHECK(desktop.files.quitting());
}

TEST_CASE_METHOD(Visitor, "a save that would lose bytes which are not UTF-8 asks first, once") {
    drop(scratch.write("old.mer", "end // caf\xE9\n"));
    press(SDLK_s, KMOD_LCTRL);
    CHECK_THAT(desktop.title(), has("Lose some characters?"));
    CHECK(scratch.read("old.mer") == "end // caf\xE9\n");
    press(SDLK_r);
    CHECK(scratch.read("old.mer") == "end // caf\uFFFD\n");
    press(SDLK_s, KMOD_LCTRL);
    CHECK(desktop.files.asking().empty());
}

TEST_CASE_METHOD(Visitor, "a file that cannot be used is refused, and the program stays") {
    const std::string bytes =
        GENERATE(std::string("MERCSAVE, but no more"), std::string("MERCFLOP"),
                 std::string("\x7F"
                             "ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1",
                             21));
    drop(scratch.write("thing", bytes));
    CHECK_THAT(desktop.title(), has("That could not be done"));
    press(SDLK_RETURN);
    press(SDLK_F5);
    CHECK(numbers_in(desktop.session.engine().output().text()) == std::vector{55.0});
}

TEST_CASE_METHOD(Visitor, "a state that is saved and dropped back gives the same machine") {
    click(margin_of_line(4), SDL_BUTTON_RIGHT);
    answer("i = 4");
    press(SDLK_F5);
    const Machine stopped = desktop.session.machine();
    CHECK(value_of(stopped, "y") == 30);
    press(SDLK_m, KMOD_LCTRL);
    press(SDLK_RETURN);
    press(SDLK_n, KMOD_LCTRL);
    drop(scratch.path("sum.state"));
    CHECK(desktop.session.machine() == stopped);
    CHECK(text() == sum_of_squares);
}

TEST_CASE_METHOD(Visitor, "a click changes a value, a hand switch or the time") {
    click(margin_of_line(5));
    press(SDLK_F5);
    click(usual_layout[Pane::variables].min() + Point{90, 307});
    answer("2y + 1");
    click(usual_layout[Pane::console].point(0.07F, 0.76F));
    CHECK(desktop.session.machine().console.hand_switches == 512);
    press(SDLK_F5);
    const debugger::Debugger& engine = desktop.session.engine();
    CHECK(numbers_in(engine.output().text()) == std::vector{111.0});

    const Rect timeline = usual_layout.timeline;
    const Duration end = engine.now();
    click({(timeline.left + 204 + timeline.right - 10) / 2, timeline.centre().y});
    CHECK(Seconds(engine.now()).count() ==
          Approx(Seconds(engine.earliest() + end).count() / 2).epsilon(0.01));
}

TEST_CASE_METHOD(Visitor, "painting only what has changed gives the same picture as painting all") {
    desktop.files.open(opening_example());
    for (const Duration time : {2s, 5s, 3s}) {
        desktop.session.travel(time);
        settle();
    }
    CHECK(desktop.frame(size, 10ms).empty());
    Canvas fresh;
    fresh.resize(size.width, size.height);
    fresh.set_glyphs(*ImGui::GetIO().Fonts);
    fresh.paint(*ImGui::GetDrawData());
    CHECK((fresh.pixels() == desktop.canvas().pixels()));
}

TEST_CASE_METHOD(Visitor, "every panel draws something of its own, on each store and at any size") {
    const auto [backing, width, height] = GENERATE(table<std::string, int, int>(
        {{"drum", 800, 500}, {"ladder", 1280, 800}, {"floppy", 801, 1400}}));
    size = {width, height};
    desktop.session.apply_settings({.setup = {.backing = backing}});
    desktop.files.open(opening_example());
    desktop.session.travel(3s);
    settle();
    std::set<std::size_t> pictures;
    for (const PanelEntry& entry : panel_table()) {
        desktop.panes.show(entry.panel);
        desktop.panes.enlarged.reset();
        desktop.frame(size, 10ms);
        desktop.panes.enlarged = entry.pane;
        desktop.frame(size, 10ms);
        // From below the tabs to well above the timeline, so that only the panel counts.
        constexpr std::size_t below_tabs = 120;
        const std::vector<ImU32>& pixels = desktop.canvas().pixels();
        const ImU32* first = &pixels[below_tabs * width];
        pictures.insert(std::hash<std::string_view>{}(
            {reinterpret_cast<const char*>(first), pixels.size() / 2 * sizeof(ImU32)}));
    }
    CHECK(pictures.size() == panel_table().size());
}

TEST_CASE("a screenshot needs no display, and a window says that it needs one") {
    const Scratch scratch;
    const std::string bare = "env -u DISPLAY SDL_VIDEODRIVER=x11 ";
    const Process shot =
        shell(bare + "MERCURY_FONTS=/nowhere mercury-ui --run --size 900x600 --screenshot " +
              scratch.path("a.png"));
    CHECK(shot.status == 0);
    CHECK_THAT(shot.err, has("fonts were not found"));
    int width = 0;
    int height = 0;
    stbi_image_free(stbi_load(scratch.path("a.png").c_str(), &width, &height, nullptr, 3));
    CHECK(PixelSize{width, height} == PixelSize{900, 600});

    for (const auto& [arguments, message] : {std::pair{"", "there is no display"},
                                             {"nothing.mer", "nothing.mer"},
                                             {"--example nothing", "desktop/tour.mer"},
                                             {"--size 12", "such as 1280x800"},
                                             {"--show wheel", "drum|turns|ladder"}}) {
        const Process refused = shell(bare + "mercury-ui " + arguments);
        CHECK(refused.status == 2);
        CHECK_THAT(refused.err, has(message));
    }
}
