// Scenes are tested by what they hold, and never by their pixels.
#include "tests/support/catch.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <cmath>
#include <random>

using namespace mercury;
using namespace mercury::drawing;
using debugger::Debugger;
using debugger::Motion;

namespace {

std::shared_ptr<const job::Job> program(std::string_view text) {
    return std::make_shared<const job::Job>(text);
}

std::shared_ptr<const job::Job> example(const std::string& name) {
    return program(host::read_source("examples/" + name + ".mer").text);
}

Scene picture(std::string_view name, const Debugger& engine, Frame frame = {{0, 0, 900, 600}}) {
    return scenes::scene_named(name)({engine, engine.machine().core}, frame);
}

template <class Kind>
std::vector<Kind> all(const Scene& scene) {
    std::vector<Kind> found;
    for (const Shape& shape : scene.shapes) {
        if (const Kind* each = std::get_if<Kind>(&shape)) {
            found.push_back(*each);
        }
    }
    return found;
}

const Hint& hint_about(const Scene& scene, std::string_view start) {
    const auto found = std::ranges::find_if(
        scene.hints, [start](const Hint& hint) { return hint.words.starts_with(start); });
    INFO("a hint that starts with " << start);
    REQUIRE(found != scene.hints.end());
    return *found;
}

/// Of the topmost filled box there.
Colour colour_at(const Scene& scene, Point place) {
    Colour colour = 0;
    for (const Box& each : all<Box>(scene)) {
        colour = each.thickness == 0 && each.box.contains(place) ? each.colour : colour;
    }
    return colour;
}

std::vector<Point> extremes(const Shape& shape) {
    if (const auto* path = std::get_if<Path>(&shape)) {
        return path->points;
    }
    if (const auto* disc = std::get_if<Disc>(&shape)) {
        const Point reach{disc->radius, disc->radius};
        REQUIRE(disc->radius >= 0); // A canvas refuses any other.
        return {disc->centre - reach, disc->centre + reach};
    }
    const Rect box = std::holds_alternative<Box>(shape)     ? std::get<Box>(shape).box
                     : std::holds_alternative<Words>(shape) ? std::get<Words>(shape).box
                                                            : std::get<Clip>(shape).box;
    return {box.min(), box.max()};
}

/// How many shapes, hints and controls reach outside the frame, where no clip hides them.
int strays(const Scene& scene) {
    const Rect bounds = scene.frame.bounds.inset(-0.6F);
    const auto outside = [bounds](const Shape& shape) {
        return !std::ranges::all_of(extremes(shape), [&](Point at) { return bounds.contains(at); });
    };
    int count = 0;
    bool clipped = false;
    for (const Shape& shape : scene.shapes) {
        if (const Clip* clip = std::get_if<Clip>(&shape)) {
            count += outside(shape);
            clipped = clip->box.width() < scene.frame.bounds.width();
        }
        count += !clipped && outside(shape);
    }
    for (const Hint& hint : scene.hints) {
        count += outside(Box{hint.box});
    }
    for (const Control& control : scene.controls) {
        count += outside(Box{control.box});
    }
    return count;
}

} // namespace

TEST_CASE("nothing in a scene lies outside its bounds, at any size or moment") {
    const auto [name, backing] = GENERATE(table<std::string, std::string>({
        {"desktop/tour", "drum"},
        {"desktop/tour", "floppy"},
        {"ladder/records", "ladder"},
        {"ladder/stack", "drum"},
    }));
    Debugger engine(example(name), {.backing = backing});
    std::mt19937 random(20);
    const auto length = [&] { // From 20 to 2,000, with as many small as large.
        return std::round(20 * std::pow(100.0F, real(random() % 1000) / 1000));
    };
    for (int trial = 0, drawn = 0; drawn < 120; ++trial) {
        engine.travel(engine.now() + Duration{random() % 60'000});
        const Frame frame{Rect::at({30, 50}, {length(), length()}), trial % 2 == 0 ? &dark : &light,
                          trial % 3 == 0 ? 0.5F : 1};
        for (const scenes::SceneKind& kind : scenes::scene_kinds()) {
            const Scene scene = picture(kind.name, engine, frame);
            CAPTURE(name, kind.name, frame.bounds.width(), frame.bounds.height());
            CHECK(strays(scene) == 0);
            CHECK(scene.description.ends_with('.'));
            drawn += scene.shapes.empty() ? 0 : 1;
        }
    }
}

TEST_CASE("the drum shows the sector that is read passing under its own head") {
    // Auxiliary address 2,144 is the first of sector 128 + 67.
    Debugger engine(program("x → 31\nφ6(2144) x0, 32\nend\n"), {});
    do {
        engine.perform(Motion::transfer);
    } while (engine.recent_transfers().back().sector != Sector{195});
    const Transfer transfer = engine.recent_transfers().back();

    const auto gap_to_head = [](const Scene& scene) {
        const Point head = all<Disc>(scene).back().centre + Point{0, 13};
        float gap = 1000;
        for (const Path& path : all<Path>(scene)) {
            for (const Point at : path.colour == white ? path.points : std::vector<Point>{}) {
                gap = std::min(gap, std::hypot(at.x - head.x, at.y - head.y));
            }
        }
        return gap;
    };
    for (const Duration before_end : {200us, 4000us, 7500us}) {
        engine.travel(transfer.end - before_end);
        const Scene scene = picture("drum", engine);
        CHECK(gap_to_head(scene) < 1);
        CHECK_THAT(scene.description, has("Reading sector 195"));
        const Hint& cell = hint_about(scene, "Sector 195");
        CHECK_THAT(cell.words, has("addresses 2144 to 2175") && has("1 read, 0 writes"));
        CHECK(colour_at(scene, cell.box.centre()) == dark.highlight);
    }
    REQUIRE(transfer.end - transfer.start > Drum::transfer_time + 500us);
    engine.travel(transfer.end - Drum::transfer_time - 500us);
    CHECK(gap_to_head(picture("drum", engine)) > 3);
    CHECK_THAT(picture("drum", engine).description, has("Waiting for sector 195"));
}

TEST_CASE("core names its pages, underlines a window, and marks a word that has changed") {
    Debugger engine(example("desktop/tour"), {});
    const Core before = engine.machine().core;
    engine.perform(Motion::transfer);
    const Scene scene = picture("core", engine);
    CHECK_THAT(hint_about(scene, "Page 17").words, has("x32 to x63"));
    CHECK_THAT(scene.description, has("Window x") && has("next row starts at 32"));
    const auto under = [&](std::string_view page) {
        return colour_at(scene, hint_about(scene, page).box.point(0.5F, 1) + Point{0, 1});
    };
    CHECK(under("Page 16") == dark.reading);
    CHECK(under("Page 17") == dark.reading);
    CHECK(under("Page 18") != dark.reading);

    Core earlier = engine.machine().core;
    earlier.set(first_long(Page{20}), before.get(LongAddress{64}));
    const Scene marked = scenes::scene_named("core")({engine, earlier}, {{0, 0, 900, 600}});
    CHECK(std::ranges::count_if(all<Box>(marked), [&](const Box& each) {
              return each.colour == dark.active &&
                     hint_about(marked, "Page 20").box.contains(each.box.centre());
          }) == 1);
}

TEST_CASE("the matrix lays out the stretch that is chosen, and holds a choice within the store") {
    Debugger engine(program("x → 5\ni = 0(1)5\nxi ≈ 10 + i\nrepeat\nφ7(100) x0, 6\nend\n"), {});
    engine.perform(Motion::run);
    Frame frame{.bounds = {0, 0, 500, 300}, .choices = {{"first address", 100}, {"columns", 3}}};
    const Scene scene = picture("matrix", engine, frame);
    const Rect first = hint_about(scene, "aux(100) = 10").box;
    CHECK(hint_about(scene, "aux(101) = 11").box.left == first.right);
    CHECK(hint_about(scene, "aux(103) = 13").box.top == first.bottom);
    CHECK(hint_about(scene, "aux(103)").box.left == first.left);

    frame.choices["store"] = 1;
    CHECK(picture("matrix", engine, frame).hints.front().words == "x0 = 10");
    frame.choices = {{"store", 1}, {"first long", 5000}, {"row", 9}, {"columns", -1}};
    CHECK(picture("matrix", engine, frame).hints.at(0).address == 1023);
}

TEST_CASE("the ladder has the records in order of last use, from the top, and runs backwards") {
    Debugger engine(program("x → 31\nφ30(40) x0\nφ30(7) x0\nφ30(300) x0\nend\n"), {});
    const auto from_the_top = [&] {
        std::map<float, std::string> rows;
        for (const Words& words : all<Words>(picture("ladder", engine))) {
            if (words.text.starts_with("record ")) {
                rows[words.box.top] = words.text.substr(7);
            }
        }
        std::string order;
        for (const auto& [top, record] : rows) {
            order += record + ' ';
        }
        return order;
    };
    engine.perform(Motion::run);
    CHECK(from_the_top().starts_with("300 7 40 0 1 "));
    CHECK(hint_about(picture("ladder", engine), "Record 40 ").words ==
          "Record 40 is at depth 2, and has been used 1 time");
    engine.travel(engine.recent_transfers().rbegin()[1].end);
    CHECK(from_the_top().starts_with("7 40 0 1 "));
}

TEST_CASE("the floppy's cached pages lie under their files, the most recently used at the left") {
    Debugger engine(program("x → 2\nx0 = 1\nφ41(3, 0) x0, 1\nφ41(5, 0) x0, 1\nφ41(9, 0) x0, "
                            "1\nφ40(5, 0) x0, 1\nend\n"),
                    {});
    engine.perform(Motion::run);
    const Scene scene = picture("floppy", engine);
    const auto box = [&](std::string_view page) { return hint_about(scene, page).box; };
    CHECK(box("file 5").right <= box("file 9").left);
    CHECK(box("file 9").right <= box("file 3").left);
    CHECK(box("data sector 0 of file 9").left == box("file 9").left);
    CHECK(box("data sector 0 of file 9").top > box("file 9").bottom);
}

TEST_CASE("a card that is not fitted has words in place of its picture") {
    const Scene scene = picture("ladder", Debugger(program("end\n"), {}));
    CHECK(scene.shapes.empty());
    CHECK_THAT(scene.description, has("not fitted") && has("φ30"));
}

TEST_CASE("the scene in use is that of the card, or else of the storage routines that are called") {
    const auto in_use = [](const std::string& name, const std::string& backing = "drum") {
        const Debugger engine(example(name), {.backing = backing});
        const scenes::SceneKind* kind = scenes::scene_in_use(engine);
        return kind != nullptr ? kind->name : "";
    };
    CHECK(in_use("primes").empty());
    CHECK(in_use("desktop/tour") == "core");
    CHECK(in_use("storage/transpose") == "matrix");
    CHECK(in_use("storage/transpose", "floppy") == "floppy");
    CHECK(in_use("ladder/stack") == "ladder");
}

TEST_CASE("Turns shows a missed turn where it happened, and names its line") {
    // A turn and a gap are 18.24 ms. The call and the cycles take 2.16 ms, and a term 840 µs.
    const int terms = GENERATE(19, 20);
    Debugger engine(program("x → 63\nφ1(-1, a, 16)\nk = 1(1)40\nφ2(a, i, 32)\nj = 1(1)" +
                            std::to_string(terms) + "\ny = y + x(i+j-1)\nrepeat\nrepeat\nend\n"),
                    {});
    engine.perform(Motion::run);
    const Scene scene = picture("turns", engine);
    float lost = 0;
    for (const Box& each : all<Box>(scene)) {
        lost += each.colour == dark.trouble && each.rounding == 0 ? each.box.width() : 0;
    }
    const Hint& hint = hint_about(scene, "For line 4: drum read sector 167 to page");
    CHECK_THAT(hint.words, has("auxiliary addresses 1248 to 1279"));
    if (terms == 19) {
        CHECK(lost == 0);
        CHECK_THAT(scene.description, has("None of"));
        return;
    }
    CHECK(lost > 5 * scene.frame.bounds.width());
    CHECK_THAT(hint.words, has("Waited 16.56 ms, having missed the sector by 720 µs"));
    CHECK(colour_at(scene, hint.box.point(0.1F, 0.5F)) == dark.trouble);
    const std::vector<Words> words = all<Words>(scene);
    const Rect odd = std::ranges::find(words, "odd sectors", &Words::text)->box;
    CHECK(hint.box.left == Approx(odd.point(720 / 7'680.0F, 0).x));
}

TEST_CASE("Turns folds the time without a transfer, and has no picture of the flat drum") {
    const auto job =
        program("x → 31\nφ6(0) x0, 1\ni = 1(1)500\ny = y y\nrepeat\nφ6(0) x0, 1\nend\n");
    Debugger engine(job, {});
    engine.perform(Motion::run);
    const std::vector<Words> words = all<Words>(picture("turns", engine));
    CHECK(std::ranges::count_if(words, [](const Words& each) {
              return each.text.ends_with("turns with no transfer");
          }) == 1);
    CHECK(std::ranges::count(words, "sector 128", &Words::text) == 2);

    const Scene flat = picture("turns", Debugger(job, {.drum = DrumTiming::flat}));
    CHECK(flat.shapes.empty());
    CHECK_THAT(flat.description, has("flat drum"));
}
