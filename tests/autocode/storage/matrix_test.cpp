// φ8 to φ28, against double precision and against themselves on other stores.
#include "emu/arithmetic.hpp"
#include "tests/autocode/storage/rig.hpp"

#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace mercury::testing {
namespace {

using Numbers = std::vector<double>;

/// The most by which a rounded order is out, as a fraction of its larger operand or its result.
/// A sum can lose a bit in aligning and another when it is rounded a second time.
constexpr double unit_error = 0x1p-27;

Numbers numbers_of(const Words& words) {
    Numbers numbers(words.size());
    std::ranges::transform(words, numbers.begin(), to_double);
    return numbers;
}

Words words_of(const Numbers& numbers) {
    Words words(numbers.size());
    std::ranges::transform(numbers, words.begin(), to_word);
    return words;
}

double at(const Numbers& numbers, int place) {
    return numbers.at(static_cast<std::size_t>(place));
}

/// Runs the program, and returns the result, which must leave its flanking words alone.
Numbers result_of(Rig& rig, int address, int count) {
    const Words flank = Dice(9).numbers(1);
    rig.put(address - 1, flank);
    rig.put(address + count, flank);
    rig.run_to_end();
    CHECK((rig.get(address - 1, 1) == flank && rig.get(address + count, 1) == flank));
    return numbers_of(rig.get(address, count));
}

double worst_error(const Numbers& found, const std::function<double(int)>& expected) {
    double worst = 0;
    for (int place = 0; place < std::ssize(found); ++place) {
        worst = std::max(worst, std::abs(at(found, place) - expected(place)));
    }
    return worst;
}

running::Setup room_for(int words) {
    return {.backing = words > 10'752 ? "floppy" : "drum"};
}

TEST_CASE("φ11 to φ15 work element by element, apart from or on top of an operand") {
    const auto [call, factor] =
        GENERATE(table<std::string, double>({{"φ11(b', c', u)", 1},
                                             {"φ12(b', c', u)", -1},
                                             {"φ13(b', 0.75, c', u)", 0.75},
                                             {"φ14(b', 0.75, c', u)", -0.75},
                                             {"φ15(b', u)", 0}}));
    const int count = GENERATE(1, 129, 1'000);
    const int a = GENERATE(0, 1'055, 3'013);
    CAPTURE(call, count, a);
    Rig rig(fmt::format("a' ≈ {}\nb' = 1055\nc' = 3013\nu ≈ {}\na' = {}", a, count, call));
    Dice dice(1);
    const Numbers b = numbers_of(dice.numbers(count));
    const Numbers c = numbers_of(dice.numbers(count));
    rig.put(1'055, words_of(b));
    rig.put(3'013, words_of(c));
    const double error = worst_error(result_of(rig, a, count), [&, x = factor](int place) {
        return at(b, place) + x * at(c, place);
    });
    // A product below 1 and a sum below 2.
    CHECK(error <= (factor == 0 ? 0 : 3 * unit_error));
    CHECK(value_of(rig.machine, "a'") == a);
}

TEST_CASE("φ17 to φ24 change only the diagonal") {
    const int routine = GENERATE(range(17, 25));
    const int order = routine == 24 ? GENERATE(1, 37, 239) : GENERATE(1, 37);
    const int size = order * order;
    const int a = routine % 3 == 0 ? 305 : 311 + size;
    const bool scaled = (routine - 17) % 4 >= 2;
    CAPTURE(routine, order);
    Rig rig(fmt::format("a ≈ {}\na = φ{}(305, {}{}{})", a, routine, scaled ? "0.75, " : "",
                        routine > 20 ? "31, " : "", order),
            room_for(a + size));
    Dice dice(2);
    const Numbers b = numbers_of(dice.numbers(size));
    const Numbers d = numbers_of(dice.numbers(order));
    rig.put(305, words_of(b));
    rig.put(31, words_of(d));
    Numbers found = result_of(rig, a, size);
    for (int row = 0; row < order; ++row) {
        const int place = row * (order + 1);
        const double x = (routine % 2 == 1 ? 1 : -1) * (scaled ? 0.75 : 1);
        const double expected = at(b, place) + x * (routine > 20 ? at(d, row) : 1);
        CHECK(std::abs(at(found, place) - expected) <= 3 * unit_error);
        found[static_cast<std::size_t>(place)] = at(b, place);
    }
    CHECK((found == b));
}

TEST_CASE("φ27 gives the bits of orders 50 and 42, and overflows in its turn") {
    const auto [u, v, w] = GENERATE(table<int, int, int>({{1, 9, 9}, {3, 5, 7}, {4, 129, 20}}));
    Rig rig(fmt::format("a' = 9000\n1) a' = φ27(0, 1000, {}, {}, {})", u, v, w));
    Dice dice(27);
    const Words b = dice.numbers(u * w);
    const Words c = dice.numbers(v * w);
    rig.put(0, b);
    rig.put(1'000, c);
    rig.run_to_end();
    Words expected(static_cast<std::size_t>(u * v));
    for (int term = 0; term < u * v * w; ++term) {
        const auto [place, j] = std::div(term, w);
        Word& sum = expected[place];
        sum = add(multiply(b[place / v * w + j], c[place % v * w + j], true), sum, true);
    }
    CHECK((rig.get(9'000, u * v) == expected));

    // Only the very last element overflows, so all of C must have been read for each row.
    const auto reads_of_c = [&rig] {
        return std::ranges::count_if(rig.transfers, [](const Transfer& each) {
            return each.sector.value >= 128 + 1'000 / 32 &&
                   each.sector.value < 128 + 9'000 / 32 - 1;
        });
    };
    const auto before = reads_of_c();
    rig.put(u * w - 1, {to_word(1e70)});
    rig.put(1'000 + v * w - 1, {to_word(1e70)});
    CHECK_THAT(rig.go(1).message, has("overflow"));
    CHECK(reads_of_c() == before);
}

TEST_CASE("φ16 transposes exactly") {
    const auto [m, n, a] = GENERATE(table<int, int, int>({{1, 1, 5'001},
                                                          {30, 40, 5'001},
                                                          {500, 3, 5'001},
                                                          {3, 479, 5'001},
                                                          {2, 1'000, 5'001},
                                                          {20, 23, 31},
                                                          {1, 479, 40}}));
    CAPTURE(m, n);
    Rig rig(fmt::format("a = {}\na = φ16(31, {}, {})", a, m, n));
    const Numbers b = numbers_of(Dice(3).numbers(m * n));
    rig.put(31, words_of(b));
    rig.run_to_end();
    CHECK(worst_error(numbers_of(rig.get(a, m * n)), [&, rows = m, columns = n](int place) {
              return at(b, place % rows * columns + place / rows);
          }) == 0);
}

TEST_CASE("A 30 × 40 matrix is transposed in sections of 11, 11 and 8 rows") {
    Rig rig("a = 3200\na = φ16(0, 30, 40)");
    rig.run_to_end();
    // The first and last sector of each run of reads from B, which ends at sector 165.
    std::vector<std::pair<int, int>> runs;
    bool running = false;
    for (const Transfer& transfer : rig.transfers) {
        const int sector = transfer.sector.value - 128;
        const bool in_b = sector >= 0 && sector < 100;
        if (in_b && !running) {
            runs.emplace_back(sector, sector);
        } else if (in_b) {
            runs.back().second = sector;
        }
        running = in_b;
    }
    const auto sectors = [](int first_row, int rows) {
        return std::pair(first_row * 40 / 32, ((first_row + rows) * 40 - 1) / 32);
    };
    CHECK(runs == std::vector{sectors(0, 11), sectors(11, 11), sectors(22, 8)});
}

TEST_CASE("φ26 and φ27 multiply") {
    const bool transposed = GENERATE(false, true);
    const auto [u, v, w] = GENERATE(table<int, int, int>({{1, 1, 1},
                                                          {7, 3, 53},
                                                          {5, 10, 16},
                                                          {3, 129, 50},
                                                          {129, 2, 3},
                                                          {2, 33, 129},
                                                          {2, 129, 129}}));
    CAPTURE(transposed, u, v, w);
    Rig rig(fmt::format("a = 31\na = φ{}(512, 1001, {}, {}, {})", transposed ? 27 : 26, u, v, w),
            room_for(1'001 + v * w));
    Dice dice(4);
    const Numbers b = numbers_of(dice.numbers(u * w));
    const Numbers c = numbers_of(dice.numbers(v * w));
    rig.put(512, words_of(b));
    rig.put(1'001, words_of(c));
    const Numbers found = result_of(rig, 31, u * v);
    int wrong = 0;
    for (int place = 0; place < u * v; ++place) {
        double sum = 0;
        double bound = 0; // Each term's error, and that of adding it to the sum so far.
        for (int k = 0; k < w; ++k) {
            const int j = place % v;
            const double term =
                at(b, place / v * w + k) * at(c, transposed ? j * w + k : k * v + j);
            bound += unit_error * (2 * std::abs(term) + std::abs(sum));
            sum += term;
        }
        wrong += std::abs(at(found, place) - sum) > bound ? 1 : 0;
    }
    CHECK(wrong == 0);
}

TEST_CASE("A product takes 780 µs a term, and a small C is read only once") {
    const auto reads_of_c = [](int w) {
        Rig rig(fmt::format("a = φ26(1000, 3200, 10, 2, {})", w));
        rig.run_to_end();
        return std::ranges::count(rig.transfers, Sector{228}, &Transfer::sector);
    };
    CHECK(reads_of_c(79) == 1);
    CHECK(reads_of_c(80) == 10);

    const auto computing = [](int v) {
        Rig rig(fmt::format("a = φ26(1000, 3200, 1, {}, 20)", v));
        rig.run_to_end();
        return rig.machine.clock.computing();
    };
    // One more column is twenty more terms, and one more element to clear.
    CHECK(computing(41) - computing(40) == 20 * 780us + 180us);
}

TEST_CASE("φ28 leaves a residual that rounding explains") {
    const auto [m, n] = GENERATE(table<int, int>({{1, 1}, {2, 97}, {33, 5}, {97, 3}}));
    CAPTURE(m, n);
    Rig rig(fmt::format("a = 31\na = φ28(501, {}, {})", m, n));
    Dice dice(5);
    const Numbers a = numbers_of(dice.numbers(m * n));
    const Numbers b = numbers_of(dice.numbers(m * m));
    rig.put(31, words_of(a));
    rig.put(501, words_of(b));
    const Words beside_b = dice.numbers(1);
    rig.put(501 + m * m, beside_b);
    const Numbers x = result_of(rig, 31, m * n);
    CHECK((rig.get(501 + m * m, 1) == beside_b));
    int wrong = 0;
    for (int place = 0; place < m * n; ++place) {
        double residual = at(a, place);
        double scale = 0;
        for (int k = 0; k < m; ++k) {
            const double term = at(b, place / n * m + k) * at(x, k * n + place % n);
            residual -= term;
            scale += std::abs(term);
        }
        // Wilkinson's backward error for elimination, when the elements do not grow much.
        wrong += std::abs(residual) > m * unit_error * scale ? 1 : 0;
    }
    CHECK(wrong == 0);
}

double determinant_of(const Numbers& matrix) {
    Rig rig(fmt::format("x = φ25(31, {})", std::sqrt(matrix.size())));
    rig.put(31, words_of(matrix));
    rig.run_to_end();
    return value_of(rig.machine, "x");
}

TEST_CASE("φ25 finds determinants") {
    CHECK(determinant_of({-5}) == -5);
    CHECK(determinant_of({0, 2, 3, 0}) == Approx(-6).epsilon(1e-7));
    CHECK(determinant_of({2, -3, 1, 2, 0, -1, 1, 4, 5}) == Approx(49).epsilon(1e-7));
    CHECK(determinant_of({0, 1, 0, 2}) == 0);
    CHECK(determinant_of({1e60, 0, 0, 0, 1e60, 0, 0, 0, 1e-50}) == Approx(1e70).epsilon(1e-7));

    // I + uvᵀ has the determinant 1 + u·v. Moving its last row to the top, past 96, keeps the sign.
    constexpr int order = 97;
    Dice dice(6);
    const Numbers u = numbers_of(dice.numbers(order));
    const Numbers v = numbers_of(dice.numbers(order));
    Numbers matrix;
    for (int place = 0; place < order * order; ++place) {
        const int row = (place / order + order - 1) % order;
        matrix.push_back((row == place % order ? 1 : 0) + at(u, row) * at(v, place % order));
    }
    const double expected = std::inner_product(u.begin(), u.end(), v.begin(), 1.0);
    CHECK(determinant_of(matrix) == Approx(expected).epsilon(order * order * unit_error));
}

bool called_singular(const Numbers& matrix) {
    Rig rig(fmt::format("a = φ28(200, {}, 1)", std::sqrt(matrix.size())));
    rig.put(200, words_of(matrix));
    return rig.go().message.find("singular") != std::string::npos;
}

TEST_CASE("φ28 tells a singular matrix from one that is only badly scaled") {
    CHECK(called_singular({0}));
    CHECK(called_singular({1, 2, 2, 4}));
    CHECK(called_singular({1, 0, 2, 0}));
    CHECK(called_singular({1, 2, 3, 4, 5, 6, 7, 8, 9}));
    CHECK(called_singular({3, 1, 0, 6, 2, 0, 1, 1, 1}));
    CHECK(called_singular({1e20, 2e20, 3e20, 4, 5, 6, 7e-20, 8e-20, 9e-20}));
    CHECK(called_singular({16, 2, 3, 13, 5, 11, 10, 8, 9, 7, 6, 12, 4, 14, 15, 1}));

    CHECK_FALSE(called_singular({1e-70}));
    CHECK_FALSE(called_singular({1e20, 0, 0, 1e-20}));
    CHECK_FALSE(called_singular({1e10, 1, 1e10, 2}));
    CHECK_FALSE(called_singular({1e10, 2e10, 3e-10, 4e-10}));
    CHECK_FALSE(called_singular({1, 1, 1, 1.000001}));
    Numbers hilbert;
    for (int place = 0; place < 36; ++place) {
        const int sum = place / 6 + place % 6;
        hilbert.push_back(1.0 / (sum + 1));
    }
    CHECK_FALSE(called_singular(hilbert));
}

TEST_CASE("φ28 finds a row that is the sum of two others, and passes the matrix without it") {
    const int order = GENERATE(3, 5, 10, 30);
    Dice dice(static_cast<unsigned>(order));
    int missed = 0;
    int wrongly_refused = 0;
    for (int trial = 0; trial < 50; ++trial) {
        Numbers matrix = numbers_of(dice.numbers(order * order));
        wrongly_refused += called_singular(matrix) ? 1 : 0;
        for (int j = 0; j < order; ++j) {
            matrix[static_cast<std::size_t>(j)] = at(matrix, order + j) + at(matrix, 2 * order + j);
        }
        missed += called_singular(matrix) ? 0 : 1;
    }
    CHECK(wrongly_refused == 0);
    CHECK(missed <= 1);
}

TEST_CASE("The matrix routines give the same bits on every store") {
    const auto store_after = [](const running::Setup& setup) {
        Rig rig("a = 900\nb = 1400\na = φ26(0, 400, 20, 20, 20)\nb = φ27(a, 0, 20, 20, 20)\n"
                "b = φ14(b, 0.3, a, 400)\na = φ23(a, 2, 7, 20)\nb = φ28(a, 20, 20)\n"
                "a = φ16(b, 20, 20)\nx = φ25(b, 20)\nφ7(1800) x, 1",
                setup);
        rig.put(0, Dice(7).numbers(800));
        rig.run_to_end();
        return rig.get(0, 1'900);
    };
    const Words on_drum = store_after({});
    CHECK(on_drum[1'800].x != 0);
    CHECK((store_after({.drum = DrumTiming::flat}) == on_drum));
    CHECK((store_after({.backing = "ladder"}) == on_drum));
    CHECK((store_after({.backing = "floppy"}) == on_drum));
}

TEST_CASE("An overlap is either a fault or harmless") {
    const std::string call =
        GENERATE("φ15(500, 300)", "φ13(500, 2, 400, 300)", "φ16(500, 15, 20)", "φ21(500, 490, 15)",
                 "φ26(500, 2000, 15, 20, 12)", "φ26(500, 2000, 15, 12, 20)",
                 "φ27(2000, 500, 30, 10, 15)", "φ26(2000, 500, 15, 20, 20)");
    const Words data = Dice(8).numbers(2'500);
    const auto result_at = [&](int address) -> std::optional<Words> {
        Rig rig(fmt::format("a = {}\na = {}", address, call));
        rig.put(0, data);
        const Stop stop = rig.go();
        if (stop.reason == Stop::Reason::end) {
            return rig.get(address, 180);
        }
        CHECK_THAT(stop.message, has("overlaps"));
        return std::nullopt;
    };
    const Words apart = result_at(5'000).value();
    for (const int address : {100, 250, 388, 389, 400, 499, 500, 501, 508, 509, 640, 679, 900}) {
        CAPTURE(call, address);
        CHECK((result_at(address).value_or(apart) == apart));
    }
    CHECK(result_at(100));
}

TEST_CASE("φ8, φ9 and φ10 go between tape and the store") {
    CHECK(run_text("φ10(31, 4)\nφ8(31, 2, 2, 2, 1)\nφ9(34, 1, 1, 3)\nend\n→\n1 -2.5 30 4,3\n")
              .output == "  1.0  \n -2.5  \n\n 30.0  \n 4000.0  \n\n 4.000,  3  \n\n");
}

TEST_CASE("The variables come back, even after a fault in the middle") {
    const auto [call, reason, words] = GENERATE(table<std::string, Stop::Reason, std::string>({
        {"a = φ26(1000, 2000, 20, 20, 20)", Stop::Reason::end, ""},
        {"a = φ28(5000, 3, 1)", Stop::Reason::fault, "B (3 × 3, at 5000 to 5008) is singular"},
        {"a = φ26(1000, 1000, 20, 20, 20)", Stop::Reason::fault, "overflow"},
        {"a = φ27(1000, 1000, 20, 20, 20)", Stop::Reason::fault, "overflow"},
        {"b = φ25(1000, 2)", Stop::Reason::fault, "overflow"},
        {"φ10(0, 3)\nend\n→\n1 2", Stop::Reason::tape_out, ""},
        {"φ10(0, 3)\nend\n→\n1 2 three", Stop::Reason::fault, ""},
    }));
    CAPTURE(call);
    Rig rig("halt\n" + call);
    rig.put(1'000, words_of({1e50, 0, 0, 1e50}));
    rig.go();
    for (LongAddress address{512}; const Word word : Dice(10).numbers(512)) {
        rig.machine.core.set(std::exchange(address, address + 1), word);
    }
    rig.set('a', 0);
    const Core before = rig.machine.core;
    const Stop stop = rig.go();
    CHECK(stop.reason == reason);
    CHECK_THAT(stop.message, has(words));
    CHECK(std::equal(before.shorts().begin() + 2'048, before.shorts().end(),
                     rig.machine.core.shorts().begin() + 2'048));
    if (call.starts_with("φ10")) {
        CHECK(numbers_of(rig.get(0, 3)) == Numbers{1, 2, 0});
    }
}

TEST_CASE("An observer that throws finds the routine's own windows in core") {
    struct Looked {};
    struct Interrupter : Observer {
        int left = 19; // Sixteen to park, and three to open.
        void transferred(const Machine& /*machine*/, const Transfer& /*transfer*/) override {
            if (--left == 0) {
                throw Looked{};
            }
        }
    } interrupter;
    Rig rig("halt\na = φ11(1000, 2000, 50)");
    rig.go();
    CHECK_THROWS_AS(run(rig.machine, {}, rig.job.traps(), &interrupter), Looked);
    CHECK(interrupter.left == 0);
    CHECK(rig.machine.core.get(autocode::special_address('b')).shorts() ==
          std::array<Short, 4>{21, 999 / 32, 21, 999 % 32});
}

TEST_CASE("Bad arguments to a matrix routine are a fault before anything moves") {
    const auto [call, words] = GENERATE(table<std::string, std::string>({
        {"a = φ26(1000, 2000, 130, 1, 1)", "rows of A is 130, and must be from 1 to 129"},
        {"a = φ27(1000, 2000, 1, 1, 0)", "columns of B is 0"},
        {"a = φ28(1000, 98, 1)", "is 98, and must be from 1 to 97"},
        {"x = φ25(10000, 30)", "A (30 × 30) would lie at 10000 to 10899"},
        {"a = φ17(0, 240)", "from 1 to 239"},
        {"a = φ11(0, 10752, 1)", "address of C is 10752"},
        {"a = φ16(0, 10000, 10000)", "to 99999999"},
        {"a = φ16(0, 20, 24)", "A (24 × 20, at 0 to 479) overlaps B"},
        {"a = φ15(-1, 5)", "A (at 0 to 4) overlaps B (at -1 to 3)"},
        {"a = φ28(9, 5, 2)", "overlaps B"},
        {"a = φ26(1000, 0, 20, 20, 20)", "overlaps C"},
        {"a = φ15(-2561, 5)", "keep the program's variables"},
        {"φ8(0, 100, 100, 511, 511)", "characters"},
    }));
    Rig rig("halt\n" + call);
    rig.go();
    CHECK_THAT(rig.go().message, has(words));
    CHECK(rig.transfers.empty());
}

} // namespace
} // namespace mercury::testing
