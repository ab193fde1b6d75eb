// The examples in Ferranti's form, against the same things worked out another way.

#include "tests/emu/languages/ferranti/support.hpp"

#include <bit>
#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace mercury::testing {

TEST_CASE("daylight.pig, in the tropics, in the south and within the Arctic Circle") {
    constexpr double degree = std::numbers::pi / 180;
    constexpr std::string_view months = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
    for (const double latitude : {53.5, 10.0, -34.6, 70.0}) {
        Entered entered(contents_of("examples/daylight.pig"));
        CHECK(entered.program.diagnostics.empty());
        CHECK(entered.program.chapters.size() == 2);
        entered.machine.reader.load(punch_data(fmt::format("{}", latitude)));

        std::string expected = "HOURS OF DAYLIGHT ON THE 21ST OF EACH MONTH\n";
        for (std::size_t month = 0; month < 12; ++month) {
            const double sun = 23.44 * std::sin((static_cast<double>(month) - 2) * 30 * degree);
            const double sunset = -std::tan(latitude * degree) * std::tan(sun * degree);
            const double hours = std::acos(std::clamp(sunset, -1.0, 1.0)) / degree * 2 / 15;
            expected +=
                fmt::format("\n{:5.1f}  {} {}", hours, months.substr(month * 3, 3),
                            std::string(static_cast<std::size_t>(std::lround(hours * 2)), '*'));
        }
        CHECK(entered.go().printed() == expected + "\n");
    }
}

TEST_CASE("safe.pig can be cracked from its answers alone") {
    std::vector<int> secrets;
    for (const int seed : {0, 1, 345, 1023}) {
        Entered game(contents_of("examples/safe.pig"));
        CHECK(game.program.diagnostics.empty());
        const auto press = [&](int switches) {
            game.machine.outbox.signals.clear();
            game.machine.console.hand_switches = to_short(switches);
            return game.go().printed();
        };
        game.go();
        press(seed);

        std::vector<std::pair<int, std::string>> tries;
        const auto score = [&](int pattern) {
            const std::string line = press(pattern);
            tries.emplace_back(pattern, line);
            return line.ends_with("OPEN\n") ? 10 : line.at(line.size() - 7) - '0';
        };
        int secret = 0;
        for (int best = score(0), bit = 1; best < 10; bit *= 2) {
            REQUIRE(bit < 1024);
            if (const int right = score(secret | bit); right > best) {
                best = right;
                secret |= bit;
            }
        }
        for (std::size_t turn = 0; turn < tries.size(); ++turn) {
            const auto& [pattern, line] = tries[turn];
            const int right = 10 - std::popcount(static_cast<unsigned>(pattern ^ secret));
            CHECK(line == fmt::format("{}  {:010b}  {}", turn + 1, pattern,
                                      right == 10 ? "OPEN\n" : fmt::format("{} RIGHT", right)));
        }
        CHECK(order_at(game.machine.core, game.stop.at) == Order::make(59, 0, game.stop.at.value));
        CHECK(std::ranges::count(secrets, secret) == 0);
        secrets.push_back(secret);
    }
}

} // namespace mercury::testing
