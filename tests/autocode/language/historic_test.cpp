// Programs that other people wrote, which are not ours to distribute. They are looked for in the
// folder that MERCURY_HISTORIC names; CTest reports a skip if it is not there.

#include "tests/autocode/language/helpers.hpp"
#include "ui/shared/host/files.hpp"

#include <cstdlib>
#include <numbers>

using namespace mercury;
using namespace mercury::testing;

namespace {

std::string historic_program(const std::string& name) {
    const char* folder = std::getenv("MERCURY_HISTORIC");
    if (folder == nullptr || !host::file_exists(folder + ("/" + name))) {
        constexpr int skipped = 77;
        fmt::print("skipped: no {} in the folder that MERCURY_HISTORIC names\n", name);
        std::exit(skipped);
    }
    return host::read_source(folder + ("/" + name)).text;
}

} // namespace

TEST_CASE("Sievert's integral, from the Autocode manual", "[.historic]") {
    const std::string program = historic_program("sievert.mer");
    const std::vector<double> unset = numbers_in(printed(program));
    const std::vector<double> with_a = numbers_in(printed("a = 1|" + program));
    REQUIRE(unset.size() == 180);
    REQUIRE(with_a.size() == 180);

    const double h = std::numbers::pi / 360;
    const auto f = [h](int s) { return s == 180 ? 0 : std::exp(-1 / std::cos(s * h)); };
    double simpson = 0;
    for (int r = 1; r <= 90; ++r) {
        const auto row = static_cast<std::size_t>(2 * r - 2);
        simpson += h * (f(2 * r - 2) + 4 * f(2 * r - 1) + f(2 * r)) / 3;
        CHECK(unset[row] == r);
        CHECK((r == 90 || std::abs(unset[row + 1] - 2 * r * h) < 1.5e-6));
        CHECK(std::abs(with_a[row + 1] - simpson) < 1.5e-6);
    }
}

TEST_CASE("the historic programs draw no warning", "[.historic]") {
    CHECK(translation_messages(historic_program("sievert.mer")).empty());
    CHECK(translation_messages(historic_program("fibonacci.mer")).empty());
}

TEST_CASE("Fibonacci numbers, wrapping in ten bits", "[.historic]") {
    const std::string output = printed(historic_program("fibonacci.mer"));
    CHECK(output.starts_with("FIBONNACCI NUMBERS\n"));
    std::vector<double> expected;
    for (int term = 2, a = 1, b = 1; term <= 20; ++term) {
        b += a;
        a = b - a;
        expected.insert(expected.end(), {1.0 * term, (b + 512) % 1024 - 512.0});
    }
    CHECK(numbers_in(output) == expected);
}
