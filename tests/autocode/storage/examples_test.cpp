// Each program in examples/storage/, against the same thing worked out another way.
#include "tests/autocode/storage/rig.hpp"
#include "ui/shared/host/files.hpp"

#include <cmath>
#include <numbers>

namespace mercury::testing {
namespace {

using std::numbers::pi;

std::string example_text(const std::string& name) {
    return host::read_source("examples/storage/" + name).text;
}

std::vector<double> printed_by(const std::string& name, std::size_t count) {
    const running::Transcript transcript = run_file("examples/storage/" + name);
    INFO(transcript.messages);
    CHECK(transcript.messages.empty());
    std::vector<double> numbers = numbers_in(transcript.output);
    REQUIRE(numbers.size() == count);
    return numbers;
}

TEST_CASE("Brooker's multiplication in Autocode gives the same bits as φ26") {
    Rig rig(example_text("multiplication.mer"));
    rig.run_to_end();
    CHECK((rig.get(0, 180) == rig.get(3'000, 180)));

    const std::vector<double> printed = printed_by("multiplication.mer", 25);
    for (std::size_t place = 0; place < 24; ++place) {
        const std::size_t row = place / 2 + 1;
        double sum = 0;
        for (int m = 1; m <= 20; ++m) {
            sum += (m - (place % 2 == 0 ? 1 : 15)) / (static_cast<double>(row) + m);
        }
        CHECK(printed[place] == Approx(sum).margin(1e-5));
    }
    CHECK(printed.back() == 0);
}

TEST_CASE("The lagged products are those of the series") {
    const auto series = [](std::size_t t) {
        return std::sin(pi * static_cast<double>(t) / 6) +
               0.5 * std::sin(0.4 * pi * static_cast<double>(t));
    };
    const std::vector<double> printed = printed_by("lagged-products.mer", 39);
    for (std::size_t lag = 0; lag <= 12; ++lag) {
        double sum = 0;
        for (std::size_t t = 1; t + lag <= 3'000; ++t) {
            sum += series(t) * series(t + lag);
        }
        // 3,000 roundings of a sum below 2,048, and two decimals.
        CHECK(printed[lag * 3 + 1] == Approx(sum).epsilon(0).margin(3'000 * 0x1p-18 + 0.005));
    }
}

TEST_CASE("The transposition example shows columns as rows") {
    std::vector<double> expected;
    for (const int column : {1, 14, 27, 40}) {
        for (const int row : {1, 11, 12, 22, 23, 30}) {
            expected.push_back(100 * row + column);
        }
    }
    CHECK(printed_by("transpose.mer", 24) == expected);
}

TEST_CASE("The least-squares fit is the one that orthogonal polynomials give") {
    const std::string text = example_text("least-squares.mer");
    const std::vector<double> tape = numbers_in(text.substr(text.rfind("→")));
    REQUIRE(tape.size() == 28);
    // Over t = 0, 0.2 ... 4.8, with s = t - 2.4, the polynomials 1, s and s² - 2.08 are orthogonal.
    std::array<double, 3> along{};
    std::array<double, 3> length{};
    double squares = 0;
    for (std::size_t place = 0; place < 25; ++place) {
        const double s = 0.2 * static_cast<double>(place) - 2.4;
        const std::array basis{1.0, s, s * s - 2.08};
        for (std::size_t k = 0; k < 3; ++k) {
            along[k] += basis[k] * tape[place + 3];
            length[k] += basis[k] * basis[k];
        }
        squares += tape[place + 3] * tape[place + 3];
    }
    std::array<double, 3> c{};
    for (std::size_t k = 0; k < 3; ++k) {
        c[k] = along[k] / length[k];
        squares -= c[k] * along[k];
    }
    const std::vector<double> printed = printed_by("least-squares.mer", 4);
    CHECK(printed[0] == Approx(c[0] - 2.4 * c[1] + (2.4 * 2.4 - 2.08) * c[2]).margin(1e-4));
    CHECK(printed[1] == Approx(c[1] - 4.8 * c[2]).margin(1e-4));
    CHECK(printed[2] == Approx(c[2]).margin(1e-4));
    CHECK(printed[3] == Approx(std::sqrt(squares / 25)).margin(1e-4));
}

TEST_CASE("Jacobi's method finds the known roots") {
    const std::vector<double> printed = printed_by("jacobi.mer", 72);
    for (std::size_t k = 0; k < 24; ++k) {
        const double sine = std::sin((2 * static_cast<double>(k) + 1) * pi / 98);
        CHECK(printed[k * 3 + 1] == Approx(1 / (4 * sine * sine)).epsilon(1e-6).margin(1e-5));
    }
}

TEST_CASE("In Jacobi's method the columns take far longer than the rows") {
    struct Accountant : Rig {
        using Rig::Rig;
        std::map<int, Duration> waits;
        void transferred(const Machine& now, const Transfer& transfer) override {
            const MediumAddress inside = now.registers.control - 1;
            waits[job.locate(now, inside).line] += transfer.end - transfer.start;
        }
    };
    const std::string text = example_text("jacobi.mer");
    Accountant rig(text);
    rig.run_to_end();
    const auto wait_from = [&](const char* comment) {
        const auto line =
            static_cast<int>(std::ranges::count(text.substr(0, text.find(comment)), '\n')) + 1;
        return rig.waits.at(line) + rig.waits.at(line + 1);
    };
    CHECK(wait_from("// The same numbers as columns") > 15 * wait_from("// The rows"));
}

} // namespace
} // namespace mercury::testing
