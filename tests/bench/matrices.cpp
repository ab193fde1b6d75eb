// φ26 and φ28, drum transfers and all, against a plain triple loop in double precision.
#include "autocode/translate/layout.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/running.hpp"

#include <cmath>
#include <fmt/core.h>
#include <random>

namespace mercury::bench {
namespace {

using Matrix = std::vector<double>;

/// The largest of which three fit in the auxiliary store.
constexpr std::size_t dimension = 59;
constexpr std::size_t elements = dimension * dimension;

[[gnu::noinline]] void triple_loop(Matrix& a, const Matrix& b, const Matrix& c, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            double sum = 0;
            for (std::size_t k = 0; k < n; ++k) {
                sum += b[i * n + k] * c[k * n + j];
            }
            a[i * n + j] = sum;
        }
    }
}

Matrix random_matrix(unsigned seed) {
    std::mt19937 engine(seed);
    Matrix matrix(elements);
    for (double& element : matrix) {
        element = static_cast<double>(engine() % (1 << 20)) / (1 << 19) - 1;
    }
    return matrix;
}

Sector sector_of(std::size_t address) {
    return autocode::first_auxiliary_sector + static_cast<int>(address / longs_in_page);
}

void put_on_drum(Drum& drum, std::size_t address, const Matrix& matrix) {
    for (const double element : matrix) {
        PageData page = drum.peek(sector_of(address));
        page.set_word(static_cast<int>(address % longs_in_page), to_word(element));
        drum.poke(sector_of(address++), page);
    }
}

struct Timing {
    double host_seconds = 0;
    double machine_seconds = 0;
    Matrix result = Matrix(elements);
};

/// Times one statement, given matrices at auxiliary addresses 0 and 3481. Its result is at `result`.
Timing time_statement(const std::string& statement, std::size_t result, const Matrix& first,
                      const Matrix& second) {
    const host::Job job(fmt::format("a' ≈ {}\nhalt\n{}\nend\n", result, statement));
    Machine ready = host::transcribe(job).machine;
    put_on_drum(ready.drum, 0, first);
    put_on_drum(ready.drum, elements, second);

    Machine machine;
    Timing timing;
    timing.host_seconds = least_time(
        [&] {
            if (const Stop stop = run(machine, {}, job.traps()); stop.reason != Stop::Reason::end) {
                throw std::runtime_error(statement + ": " + stop.message);
            }
        },
        [&] { machine = ready; });
    timing.machine_seconds = std::chrono::duration<double>(machine.clock.now - ready.clock.now).count();
    for (double& element : timing.result) {
        element = to_double(
            machine.drum.peek(sector_of(result)).word(static_cast<int>(result % longs_in_page)));
        ++result;
    }
    return timing;
}

void require_product(const std::string& what, const Matrix& a, const Matrix& b, const Matrix& c) {
    Matrix product(elements);
    triple_loop(product, b, c, dimension);
    for (std::size_t index = 0; index < elements; ++index) {
        require_agreement(what, a[index], product[index], 1e-4);
    }
}

} // namespace

void measure_matrices() {
    const Matrix b = random_matrix(26);
    const Matrix c = random_matrix(28);
    Matrix a(elements);
    const double plain = least_time([&] { triple_loop(a, b, c, dimension); });

    fmt::print("{:<36}{:>12}{:>12}{:>12}{:>16}\n", "Matrices of 59 by 59", "µs", "loop, µs", "ratio",
               "x real time");
    const auto print_row = [plain](std::string_view name, const Timing& timing) {
        fmt::print("  {:<34}{:>12.0f}{:>12.0f}{:>12.1f}{:>16.0f}\n", name, timing.host_seconds * 1e6,
                   plain * 1e6, timing.host_seconds / plain,
                   timing.machine_seconds / timing.host_seconds);
    };
    const Timing product = time_statement("a' = φ26(0, 3481, 59, 59, 59)", 2 * elements, b, c);
    require_product("φ26", product.result, b, c);
    print_row("φ26, a product", product);

    const Timing solution = time_statement("a' = φ28(0, 59, 59)", elements, b, c);
    require_product("φ28", c, b, solution.result);
    print_row("φ28, 59 right-hand sides", solution);
}

} // namespace mercury::bench
