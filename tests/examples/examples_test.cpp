// Each example at the top of examples/, against the same thing worked out another way.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/files.hpp"

#include <cmath>
#include <complex>
#include <filesystem>
#include <fmt/format.h>

namespace mercury::testing {
namespace {

struct ExampleRun final : running::Listener {
    std::string output;
    std::vector<Signal> signals;

    explicit ExampleRun(const std::string& name) {
        const std::string path = "examples/" + name;
        running::Listener* self = this;
        const running::Transcript transcript =
            transcribe(job::Job(host::read_job({&path, 1})), {}, {10'000'000}, {&self, 1});
        CHECK(transcript.outcome.exit_status() == 0);
        INFO(transcript.messages);
        CHECK(transcript.messages.empty());
        output = transcript.output;
    }

    void signalled(std::span<const Signal> more) override {
        std::ranges::copy_if(more, std::back_inserter(signals),
                             [](const Signal& each) { return each.kind != Signal::Kind::punch; });
    }
};

/// The first thousand decimals of e, by summing 1/k! in long division.
std::string decimals_of_e() {
    constexpr std::size_t places = 1'010;
    std::vector<int> term(places + 1);
    std::vector<int> sum(places + 1);
    term[0] = 1;
    for (int k = 1; k < 500; ++k) {
        for (std::size_t place = 0, left = 0; place <= places; ++place) {
            const int value = static_cast<int>(left) * 10 + term[place];
            term[place] = value / k;
            sum[place] += term[place];
            left = static_cast<std::size_t>(value % k);
        }
    }
    std::string digits(places, '0');
    for (std::size_t place = places; place > 0; --place) {
        sum[place - 1] += sum[place] / 10;
        digits[place - 1] = static_cast<char>('0' + sum[place] % 10);
    }
    return digits.substr(0, 1'000);
}

struct Note {
    Duration start;
    Duration period;
};

/// A note is a run of evenly spaced pulses.
std::vector<Note> notes_in(const std::vector<Signal>& pulses) {
    std::vector<Note> notes;
    for (std::size_t first = 0, last = 0; first + 1 < pulses.size(); first = last + 1) {
        const Duration period = pulses[first + 1].time - pulses[first].time;
        for (last = first;
             last + 1 < pulses.size() && pulses[last + 1].time - pulses[last].time == period;) {
            ++last;
        }
        notes.push_back({pulses[first].time, period});
    }
    return notes;
}

} // namespace

TEST_CASE("no example draws a warning") {
    int examples = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator("examples")) {
        if (file.path().extension() == ".mer") {
            const job::Job job(host::read_source(file.path().string()).text);
            INFO(file.path());
            CHECK(job.render(job.diagnostics()).empty());
            ++examples;
        }
    }
    CHECK(examples >= 30);
}

TEST_CASE("roots.mer and sqrt.asm print square roots, right to the last place") {
    std::string autocode = "   N  SQUARE ROOT\n";
    std::string machine_code;
    for (int n = 1; n <= 9; ++n) {
        autocode += n <= 5 ? fmt::format("{:4}  {:10.7f}  \n", n, std::sqrt(n)) : "";
        machine_code += fmt::format("{}  {:.7f}\n", n, std::sqrt(n));
    }
    CHECK(ExampleRun("roots.mer").output == autocode);
    CHECK(ExampleRun("sqrt.asm").output == machine_code);
}

TEST_CASE("the worked example in the manual of machine code adds up") {
    const std::string page = host::read_source("docs/machine-code.md").text;
    const std::size_t first = page.find("```\n", page.find("## A worked example")) + 4;
    const Source program{"sum.asm", page.substr(first, page.find("```", first) - first)};
    CHECK(transcribe(job::Job(job::JobInput{{program}})).output == "7\n");
}

TEST_CASE("wave.mer draws its curve") {
    std::string expected = "A DAMPED WAVE\n";
    for (int step = 0; step <= 40; ++step) {
        const double x = 0.4 * step;
        std::string row = std::string(30, ' ') + '.' + std::string(30, ' ');
        row[static_cast<std::size_t>(30.5 + 30 * std::exp(-x / 8) * std::cos(x))] = '*';
        expected += fmt::format("{:5.1f}  {}\n", x, row.substr(0, row.find_last_not_of(' ') + 1));
    }
    CHECK(ExampleRun("wave.mer").output == expected);
}

TEST_CASE("primes.mer finds the primes") {
    std::vector<double> expected{1'000}; // In the title.
    for (int number = 2; number < 1'000; ++number) {
        int divisor = 2;
        while (number % divisor != 0) {
            ++divisor;
        }
        if (divisor == number) {
            expected.push_back(number);
        }
    }
    CHECK(numbers_in(ExampleRun("primes.mer").output) == expected);
}

TEST_CASE("e.mer gives a thousand decimals") {
    std::string printed = ExampleRun("e.mer").output;
    std::erase_if(printed, [](char each) { return each == ' ' || each == '\n'; });
    CHECK(printed == "E=2." + decimals_of_e());
}

TEST_CASE("comet.mer follows the ellipse that Kepler's equation gives") {
    constexpr double eccentricity = 0.848;
    constexpr double axis = 0.336 / (1 - eccentricity);
    const std::vector<double> table = numbers_in(ExampleRun("comet.mer").output);
    REQUIRE(table.size() == 4 * 25);
    for (std::size_t row = 0; row < 25; ++row) {
        const double day = 50.0 * static_cast<double>(row);
        const double mean = 0.01720209895 * day / std::pow(axis, 1.5);
        double anomaly = mean;
        for (int step = 0; step < 200; ++step) {
            anomaly = mean + eccentricity * std::sin(anomaly);
        }
        const double x = axis * (std::cos(anomaly) - eccentricity);
        const double y = axis * std::sqrt(1 - eccentricity * eccentricity) * std::sin(anomaly);
        CAPTURE(day);
        CHECK(table[4 * row] == day);
        CHECK(std::hypot(table[4 * row + 1] - x, table[4 * row + 2] - y) < 2e-4);
        CHECK(table[4 * row + 3] == Approx(std::hypot(x, y)).margin(2e-4));
    }
}

TEST_CASE("kepler.mer finds the third law") {
    const std::vector<double> table = numbers_in(ExampleRun("kepler.mer").output);
    REQUIRE(table.size() == 3 * 8 + 1);
    for (std::size_t planet = 0; planet < 8; ++planet) {
        CHECK(table[3 * planet + 2] == Approx(std::pow(table[3 * planet], 1.5)).epsilon(2e-3));
    }
    CHECK(table.back() == 1.5);
}

TEST_CASE("mandelbrot.mer draws the set") {
    std::string expected;
    for (int row = -12; row <= 12; ++row) {
        for (int column = 0; column <= 68; ++column) {
            const std::complex<double> point(0.04 * column - 2.05, 0.095 * row);
            std::complex<double> z = point;
            int steps = 1;
            while (steps <= 30 && std::norm(z = z * z + point) <= 4) {
                ++steps;
            }
            expected += steps > 30 ? '*' : steps > 5 ? '.' : ' ';
        }
        expected += '\n';
    }
    CHECK(ExampleRun("mandelbrot.mer").output == expected);
}

TEST_CASE("harmonograph.mer plots the point nearest below each place of the pen") {
    const ExampleRun run("harmonograph.mer");
    REQUIRE(run.signals.size() == 30'000);
    double worst = 0;
    for (std::size_t step = 0; step < run.signals.size(); ++step) {
        const double time = 0.002 * static_cast<double>(step);
        const double swing = std::exp(-time / 45);
        const double across = 128 + swing * (75 * std::sin(2 * time) + 50 * std::sin(3.02 * time));
        const double up = 128 + swing * (75 * std::cos(2 * time) - 50 * std::cos(3.02 * time));
        worst = std::max({worst, std::abs(run.signals[step].a + 0.5 - across),
                          std::abs(run.signals[step].b + 0.5 - up)});
    }
    CHECK(worst < 0.501);
}

TEST_CASE("tune.asm plays Auld Lang Syne, in tune and in time") {
    // Written in C: capitals are below the keynote, and an apostrophe is its octave. Lengths are in
    // quavers.
    const std::string air = "G2 c3c1c2e2 d3c1d2e2 c3c1e2g2 a6a2 g3e1e2c2 d3c1d2e1d1 c3A1A2G2 c6a2 "
                            "g3e1e2c2 d3c1d2a2 g3e1e2g2 a6'2 g3e1e2c2 d3c1d2e1d1 c3A1A2G2 c6";
    const std::map<char, double> just{{'G', 3. / 4}, {'A', 5. / 6}, {'c', 1},      {'d', 9. / 8},
                                      {'e', 5. / 4}, {'g', 3. / 2}, {'a', 5. / 3}, {'\'', 2}};
    const double f_sharp = 220 * std::exp2(-3. / 12);
    std::string score = air;
    std::erase(score, ' ');

    const ExampleRun run("tune.asm");
    CHECK(run.output == "AULD LANG SYNE\n");
    const std::vector<Note> notes = notes_in(run.signals);
    REQUIRE(notes.size() == score.size() / 2);
    Duration due = notes[0].start;
    for (std::size_t index = 0; index < notes.size(); ++index) {
        CAPTURE(index);
        const double pitch = 1e6 / static_cast<double>(notes[index].period.count());
        const double cents = 1'200 * std::log2(pitch / f_sharp / just.at(score[2 * index]));
        CHECK(std::abs(cents) < 2);
        CHECK(std::chrono::abs(notes[index].start - due) < 60ms);
        due += (score[2 * index + 1] - '0') * 288ms;
    }
}

} // namespace mercury::testing
