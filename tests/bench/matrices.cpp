// φ26 to φ28, drum transfers and all, against a plain triple loop in double precision.
#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "autocode/runtime/storage/row_kernel.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/running.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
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

/// A becomes the inverse of B times A, by elimination with row interchanges, as in φ28.
[[gnu::noinline]] void eliminate(Matrix& a, Matrix& b, std::size_t n) {
    const auto take = [n](Matrix& m, std::size_t row, double factor, std::size_t other,
                          std::size_t from) {
        for (std::size_t j = from; j < n; ++j) {
            m[row * n + j] -= factor * m[other * n + j];
        }
    };
    for (std::size_t k = 0; k < n; ++k) {
        std::size_t pivot = k;
        for (std::size_t i = k + 1; i < n; ++i) {
            pivot = std::abs(b[i * n + k]) > std::abs(b[pivot * n + k]) ? i : pivot;
        }
        for (std::size_t j = 0; j < n; ++j) {
            std::swap(a[k * n + j], a[pivot * n + j]);
            std::swap(b[k * n + j], b[pivot * n + j]);
        }
        for (std::size_t i = k + 1; i < n; ++i) {
            const double factor = b[i * n + k] / b[k * n + k];
            take(b, i, factor, k, k + 1);
            take(a, i, factor, k, 0);
        }
    }
    for (std::size_t k = n; k-- > 0;) {
        for (std::size_t i = k + 1; i < n; ++i) {
            take(a, k, b[k * n + i], i, 0);
        }
        for (std::size_t j = 0; j < n; ++j) {
            a[k * n + j] /= b[k * n + k];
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

void put_on_drum(Machine& machine, int address, const Matrix& matrix) {
    for (const double element : matrix) {
        autocode::poke_auxiliary(machine, autocode::AuxiliaryAddress{address++}, to_word(element));
    }
}

struct Timing {
    double host_seconds = 0;
    Duration machine_time{};
    Matrix result = Matrix(elements);
};

/// Times one statement, given matrices at auxiliary addresses 0 and 3481. Its result is at
/// `result`.
Timing time_statement(const std::string& statement, int result, const Matrix& first,
                      const Matrix& second) {
    const job::Job job(fmt::format("a' ≈ {}\nhalt\n{}\nend\n", result, statement));
    Machine ready = testing::transcribe(job).machine;
    put_on_drum(ready, 0, first);
    put_on_drum(ready, elements, second);

    Machine machine;
    Timing timing;
    timing.host_seconds = least_time(
        [&] {
            if (const Stop stop = run(machine, {}, job.traps()); stop.reason != Stop::Reason::end) {
                throw std::runtime_error(statement + ": " + stop.message);
            }
        },
        [&] { machine = ready; });
    timing.machine_time = machine.clock.now - ready.clock.now;
    for (double& element : timing.result) {
        element =
            to_double(autocode::peek_auxiliary(machine, autocode::AuxiliaryAddress{result++}));
    }
    return timing;
}

/// As many row operations as a product has.
double time_kernel(const autocode::RowKernel& kernel, const Matrix& numbers) {
    Core core;
    for (int address = 0; address < longs_in_core; ++address) {
        core.set(LongAddress{address}, to_word(numbers[static_cast<std::size_t>(address)]));
    }
    return least_time([&] {
        for (int turn = 0; turn < static_cast<int>(elements); ++turn) {
            const autocode::Rows rows{LongAddress{0}, LongAddress{64 + turn % 800}, LongAddress{0},
                                      dimension};
            kernel.obey(core.get(rows.scaled), rows.in(core));
        }
    });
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
    Matrix spare;
    const double loop = least_time([&] { triple_loop(a, b, c, dimension); });
    const double elimination = least_time([&] { eliminate(a, spare, dimension); },
                                          [&] {
                                              a = c;
                                              spare = b;
                                          });
    require_product("the elimination in C++", c, b, a);

    const Timing product = time_statement("a' = φ26(0, 3481, 59, 59, 59)", 2 * elements, b, c);
    require_product("φ26", product.result, b, c);
    Matrix transpose(elements);
    for (std::size_t index = 0; index < elements; ++index) {
        transpose[index] = c[index % dimension * dimension + index / dimension];
    }
    const Timing other =
        time_statement("a' = φ27(0, 3481, 59, 59, 59)", 2 * elements, b, transpose);
    require_product("φ27", other.result, b, c);
    const Timing solution = time_statement("a' = φ28(0, 59, 59)", elements, b, c);
    require_product("φ28", c, b, solution.result);

    print_comparison_heading(
        fmt::format("Matrices, 59 by 59 ({})", autocode::row_kernels().back().name));
    print_comparison("φ26, and a triple loop", product.host_seconds, loop, product.machine_time);
    print_comparison("φ27, and the same triple loop", other.host_seconds, loop, other.machine_time);
    print_comparison("φ28, and the same triple loop", solution.host_seconds, loop,
                     solution.machine_time);
    print_comparison("φ28, and the same elimination", solution.host_seconds, elimination,
                     solution.machine_time);
    for (const autocode::RowKernel& kernel : autocode::row_kernels()) {
        print_comparison(fmt::format("φ26's arithmetic alone, {}", kernel.name),
                         time_kernel(kernel, b), loop, product.machine_time);
    }
}

} // namespace mercury::bench
