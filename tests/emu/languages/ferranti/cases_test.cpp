// Tapes with what Ferranti's Input Routine made of them. They are looked for in the folder that
// MERCURY_CASES names; CTest reports a skip if it is not there.

#include "tests/emu/languages/ferranti/support.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mercury::testing {
namespace {

std::string recorded_file(const std::string& name) {
    const char* folder = std::getenv("MERCURY_CASES");
    std::string text = folder != nullptr ? contents_of(folder + ("/" + name)) : "";
    if (text.empty()) {
        constexpr int skipped = 77;
        fmt::print("skipped: no {} in the folder that MERCURY_CASES names\n", name);
        std::exit(skipped);
    }
    return text;
}

std::vector<nlohmann::json> recorded_cases(const std::string& name) {
    const std::string text = recorded_file(name);
    std::vector<nlohmann::json> cases;
    for (const std::string_view line : split_lines(text)) {
        cases.push_back(nlohmann::json::parse(line));
    }
    return cases;
}

} // namespace

TEST_CASE("programs are laid out as the Input Routine laid them", "[.cases]") {
    for (const nlohmann::json& each : recorded_cases("ferranti-layout.jsonl")) {
        const auto tape = each.at("tape").get<std::string>();
        const auto shorts = each.at("shorts").get<Shorts>();
        INFO(tape);
        CHECK(Entered(tape).shorts(each.at("first_short").get<int>(),
                                   static_cast<int>(shorts.size())) == shorts);
    }
}

TEST_CASE("programs print what they did under the Input Routine", "[.cases]") {
    for (const nlohmann::json& each : recorded_cases("ferranti-runs.jsonl")) {
        const auto tape = each.at("tape").get<std::string>();
        INFO(tape);
        CHECK(Entered(tape).go().printed() == each.at("prints").get<std::string>());
    }
}

TEST_CASE("tapes from the machine room print what they did, or draw a warning", "[.cases]") {
    const auto tape = [](const std::string& name) {
        return recorded_file("machine-room/" + name + ".pig");
    };
    CHECK(Entered(tape("own-error-exit")).go().printed() == "1");
    CHECK(Entered(tape("comma-after-e")).go().printed() == " 7  ");
    CHECK(Entered(tape("bt-after-q")).go().printed() == " 5  ");
    CHECK_THAT(Teleprinter().print(ferranti::punch_text(tape("data-comment"))), !has("//"));
    for (const auto& [name, warning] : {std::pair{"late-title", "a title after"},
                                        {"title-between-chapters", "a title after"},
                                        {"no-routine", "never set"},
                                        {"chapter-without-routine", "never set"},
                                        {"long-title", "fault 10"},
                                        {"many-forward", "fault 7"}}) {
        INFO(name);
        const Diagnostics warnings = Entered(tape(name)).program.diagnostics;
        REQUIRE(warnings.size() == 1);
        CHECK_THAT(warnings[0].message, has(warning));
    }
}

} // namespace mercury::testing
