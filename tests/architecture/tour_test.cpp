// Holds docs/tour.md to the code that it describes.
#include "tests/support/catch.hpp"
#include "tests/support/markdown.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <regex>
#include <set>

namespace mercury::scenes {
void draw_sac(drawing::Scene& scene, const Run& run); // From the tour.
}

namespace mercury::testing {
namespace {

std::string tour_text() {
    return host::read_source("docs/tour.md").text;
}

std::vector<std::string> tour_blocks(std::string_view kind) {
    std::vector<std::string> texts;
    for (const Block& block : fenced_blocks(tour_text())) {
        if (block.kind == kind) {
            texts.push_back(block.text);
        }
    }
    REQUIRE_FALSE(texts.empty());
    return texts;
}

std::vector<std::string> captures(const std::string& text, const std::regex& pattern) {
    return {std::sregex_token_iterator(text.begin(), text.end(), pattern, 1), {}};
}

} // namespace

TEST_CASE("each name in the tour is in a file that its section says to read") {
    const std::regex quoted_path(R"(`((?:emu|autocode|roms|ui|tests)/[\w/.]*)`)");
    const std::regex quoted_name(R"(`([A-Za-z_][\w:]*|case \d+)`)");
    // The words that the tour quotes from Autocode and the debugger, and not from the source.
    const std::set<std::string> typed{"mercury", "print", "run"};
    const std::string tour = tour_text();
    std::string source;
    int sections = 0;
    for (const std::string_view view : split_lines(tour)) {
        const std::string line(view);
        INFO(line);
        if (line.starts_with('#') && !line.starts_with("#include")) {
            source.clear();
            sections += line.starts_with("### ") ? 1 : 0;
        }
        for (const std::string& path : captures(line, quoted_path)) {
            REQUIRE(host::file_exists(path));
            source += line.starts_with("### ") ? host::read_source(path).text : "";
        }
        for (const std::string& name : captures(line, quoted_name)) {
            INFO(name);
            CHECK((typed.contains(name) ||
                   std::regex_search(source, std::regex("\\b" + name + "\\b"))));
        }
    }
    CHECK(sections >= 12);
}

TEST_CASE("the tour's listing, trace and backward step are what the commands show") {
    const Scratch scratch;
    const std::string program = scratch.write("root.mer", tour_blocks("autocode").front());
    for (const std::string& listing : tour_blocks("listing")) {
        CHECK_THAT(shell("mercury list " + program).out, has(listing));
    }
    for (const std::string& trace : tour_blocks("trace")) {
        CHECK_THAT(shell("mercury run --trace " + program).err, has(trace));
    }
    CHECK(shell("mercury debug " + program, "break 4\nrun\nreverse-step\n")
              .out.ends_with("3\tprint(y) 1, 5\n"));
}

TEST_CASE("the order that the tour adds takes a code and bits that are free") {
    std::smatch row;
    const std::string text = tour_blocks("row").front();
    REQUIRE(std::regex_search(text, row, std::regex(R"(\{(\d+), (\d+),)")));
    CHECK(find_function(std::stoi(row[1])) == nullptr);
    CHECK(decode_function(std::stoi(row[2], nullptr, 8)) == nullptr);

    const std::string tour = tour_text();
    const std::size_t start = tour.find("Seventeen patterns");
    std::vector<int> listed;
    for (const std::string& bits :
         captures(tour.substr(start, tour.find('.', start) - start), std::regex(R"((\d{4}))"))) {
        listed.push_back(std::stoi(bits, nullptr, 8));
    }
    std::vector<int> unassigned;
    for (int bits = 0; bits < trap_bits; ++bits) {
        if (decode_function(bits) == nullptr) {
            unassigned.push_back(bits);
        }
    }
    CHECK(listed == unassigned);
    CHECK(listed.size() == 17);
}

TEST_CASE("the scene that the tour adds shows S") {
    const job::JobInput input{{{"p.asm", "300 42\n990 0\n"}}};
    debugger::Debugger engine(std::make_shared<job::Job>(input), running::Setup{});
    engine.perform(debugger::Motion::run, debugger::Way::forwards);
    drawing::Scene scene(drawing::Frame{{0, 0, 400, 200}});
    scenes::draw_sac(scene, {engine, engine.machine().core});

    std::string lamps;
    for (const drawing::Shape& shape : scene.shapes) {
        lamps += std::get<drawing::Disc>(shape).colour == scene.palette.active ? '1' : '0';
    }
    CHECK(lamps == "0000101010");
    CHECK(scene.description == "S holds 42.");
}

} // namespace mercury::testing
