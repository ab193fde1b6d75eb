// Tapes with what Ferranti's Input Routine made of them. They are looked for in the folder that
// MERCURY_CASES names; CTest reports a skip if it is not there.

#include "tests/emu/languages/ferranti/support.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mercury::testing {
namespace {

std::vector<nlohmann::json> recorded_cases(const std::string& name) {
    const char* folder = std::getenv("MERCURY_CASES");
    const std::string text = folder != nullptr ? contents_of(folder + ("/" + name)) : "";
    if (text.empty()) {
        constexpr int skipped = 77;
        fmt::print("skipped: no {} in the folder that MERCURY_CASES names\n", name);
        std::exit(skipped);
    }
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

} // namespace mercury::testing
