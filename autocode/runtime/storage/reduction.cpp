// φ25 and φ28: reduction to triangular form with row interchanges, as Brooker lays it out.
//
// After r stages the matrix's words hold r pivotal rows, each one shorter than the last, and then
// the square that is left, all end to end. A stage reads the square through one window and writes
// the smaller one just behind through another, noting the next pivot as it goes.

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/storage/accuracy_watch.hpp"
#include "autocode/runtime/storage/matrix_routines.hpp"
#include "autocode/runtime/storage/noise_watch.hpp"
#include "emu/arithmetic.hpp"

#include <cmath>
#include <fmt/format.h>
#include <optional>
#include <utility>

namespace mercury::autocode {
namespace {

// Two windows, and then two rows.
constexpr int largest_order = longest_row(reduction_pages);
constexpr Page reading_page = first_variable_page;
constexpr Page writing_page = reading_page + reduction_pages;
constexpr LongAddress pivotal_row = first_long(writing_page + reduction_pages);
constexpr LongAddress multipliers = pivotal_row + largest_order;
static_assert(multipliers + largest_order <= first_long(special_page));
/// The writing window is closed whenever rows are interchanged.
constexpr LongAddress spare_row = first_long(writing_page);

constexpr Duration candidate_time = time_of(40, 49, 52, 45, 49);

/// More than this, and the answer has fewer than five sound figures.
constexpr int most_figures_lost = 4;

/// The row with the largest leading element, among those offered.
struct PivotSearch {
    int row = 0;
    double size = -1;

    void offer(int candidate, Word leading) {
        if (const double magnitude = std::abs(to_double(leading)); magnitude > size) {
            *this = {candidate, magnitude};
        }
    }
};

/// Leaves the chosen row at pivotal_row, and in the store in the place of `top`.
void interchange(Workspace& work, AuxiliaryRange top, AuxiliaryRange chosen) {
    work.store.fetch(chosen, pivotal_row);
    if (chosen.first != top.first) {
        work.store.fetch(top, spare_row);
        work.store.put(chosen, spare_row);
        work.store.put(top, pivotal_row);
    }
}

class Reduction {
public:
    /// Reads the matrix once, to find the first pivot.
    Reduction(Workspace& work, const Matrix& matrix, int right_sides)
        : work_(work), matrix_(matrix), watch_(matrix.rows) {
        if (work.call.checking() && matrix.rows > 1) {
            accuracy.emplace(work.core, watch_, matrix.rows, right_sides);
        }
        Window window = work.open('b', matrix.first, reading_page, reduction_pages);
        for (int row = 0; row < matrix.rows; ++row) {
            const LongAddress elements = window.read(matrix.columns);
            watch_.survey(work.core, elements);
            if (accuracy) {
                accuracy->survey(row, elements);
            }
            consider(row, elements);
        }
    }

    /// The row that the next stage will take as pivotal, and the size of its pivot.
    const PivotSearch& next() const { return search_; }
    bool is_noise(int stage) const { return search_.size <= watch_.noise(stage, search_.row); }

    /// Where the pivotal row of a stage lies: from its pivot on.
    AuxiliaryRange pivotal(int stage) const {
        const int order = matrix_.rows;
        return {matrix_.first + (stage * order - stage * (stage - 1) / 2), order - stage};
    }

    /// Returns the pivot, which is not zero. Leaves the multiplier of row i at multipliers + i.
    Word reduce(int stage) {
        const AuxiliaryRange top = pivotal(stage);
        interchange(work_, top, {top.first + (search_.row - stage) * top.count, top.count});
        watch_.choose(stage, search_.row, work_.core, pivotal_row);
        const int chosen = std::exchange(search_, {}).row;
        if (top.count > 1) {
            Window from = work_.open('b', top.last() + 1, reading_page, reduction_pages);
            Window to = work_.open('c', top.last() + 1, writing_page, reduction_pages);
            for (int row = stage + 1; row < matrix_.rows; ++row) {
                const LongAddress old_row = from.read(top.count);
                eliminate(row, old_row, to.write(top.count - 1), top.count - 1);
            }
            to.close();
        }
        if (accuracy) {
            accuracy->reduced(stage, chosen, pivotal_row, multipliers);
        }
        return work_.core.get(pivotal_row);
    }

    std::optional<AccuracyWatch> accuracy; ///< Absent in a run that is not checked.

private:
    void consider(int row, LongAddress elements) {
        search_.offer(row, work_.core.get(elements));
        work_.call.charge(candidate_time);
    }

    void eliminate(int row, LongAddress old_row, LongAddress new_row, int count) {
        Core& core = work_.core;
        Word multiplier;
        if (core.get(old_row).x == 0) {
            work_.move_row(old_row + 1, new_row, count);
        } else {
            multiplier = quotient(core.get(old_row), core.get(pivotal_row));
            work_.call.charge(division_time);
            work_.add_multiple_of_row(negated(multiplier),
                                      {new_row, pivotal_row + 1, old_row + 1, count});
            watch_.subtract(row, multiplier);
        }
        core.set(multipliers + row, multiplier);
        consider(row, new_row);
    }

    Workspace& work_;
    Matrix matrix_;
    NoiseWatch watch_;
    PivotSearch search_;
};

void report_loss(const NativeCall& call, int routine, const Matrix& matrix, int lost) {
    if (lost > most_figures_lost) {
        call.fail_check(
            {fmt::format("φ{} has lost {} of its nine figures, on the matrix {}", routine,
                         lost < word_figures ? fmt::format("about {}", lost) : "all",
                         matrix.describe()),
             "Its rows nearly depend on one another, or are of very different sizes. Scale them "
             "alike, or use fewer unknowns. In a fit, take powers of a variable that runs from -1 "
             "to 1."});
    }
}

/// The exponent is counted apart, so that only the final result can be out of range.
Word product_of_pivots(Workspace& work, const Matrix& a) {
    Reduction reduction(work, a, 0);
    int true_pivots = a.rows - 1;
    Word product;
    int exponent = 0;
    for (int stage = 0; stage < a.rows; ++stage) {
        if (reduction.next().size == 0) {
            return {};
        }
        true_pivots = reduction.is_noise(stage) ? std::min(true_pivots, stage) : true_pivots;
        const bool interchanged = reduction.next().row != stage;
        const Word pivot = reduction.reduce(stage);
        const Word fraction = standardise(interchanged ? -pivot.x : pivot.x, 0, false);
        product = stage == 0 ? fraction : multiply({product.x, 0}, fraction, work.call.rounded);
        exponent += pivot.y + product.y;
        work.call.charge(time_of(40, 72, 71, 50, 72, 71, 41));
    }
    // If only the last pivots are in doubt, the result is rightly near zero, as it is at the end of
    // a search for a root.
    if (reduction.accuracy &&
        reduction.accuracy->lost_in_pivots(true_pivots) >= most_figures_lost) {
        report_loss(work.call, 25, a, reduction.accuracy->lost_in_pivots(a.rows));
    }
    return exponent < min_exponent ? Word{} : checked({product.x, exponent});
}

void require_true_pivot(const Reduction& reduction, const Matrix& b, int stage) {
    const double size = reduction.next().size;
    if (!reduction.is_noise(stage)) {
        return;
    }
    throw Fault(
        fmt::format("the matrix {} is singular: pivot {} is {}", b.describe(), stage + 1,
                    size == 0 ? "zero" : fmt::format("{:.2g}, which is mere rounding noise", size)),
        "Its rows depend on one another, or so nearly that 29 bits cannot tell.");
}

/// Takes a multiple of one row of the right-hand sides from another. Zero multiples are passed
/// over.
void take_multiple(Workspace& work, LongAddress row, Word factor, LongAddress other, int count) {
    work.call.charge(time_of(20, 28));
    if (factor.x != 0) {
        work.add_multiple_of_row(negated(factor), {row, other, row, count});
    }
}

/// Does to the right-hand sides what the stage did to the matrix, through a read/write window.
void reduce_right_sides(Workspace& work, const Matrix& a, int stage, int chosen,
                        std::optional<AccuracyWatch>& accuracy) {
    const auto watched = [&](int row, LongAddress elements) {
        if (accuracy && stage == 0) {
            accuracy->right_side(row, elements);
        }
        return elements;
    };
    interchange(work, a.row(stage), a.row(chosen));
    watched(stage, pivotal_row);
    Window window = work.open('a', a.row(stage + 1).first, reading_page, reduction_pages);
    for (int row = stage + 1; row < a.rows; ++row) {
        take_multiple(work, watched(row, window.alter(a.columns)), work.core.get(multipliers + row),
                      pivotal_row, a.columns);
    }
    window.close();
}

/// Finds one row of the answer from the rows below it, and returns its place in core.
LongAddress substitute_back(Workspace& work, const Matrix& a, int stage, AuxiliaryRange equation) {
    Core& core = work.core;
    const LongAddress answer = multipliers;
    work.store.fetch(equation, pivotal_row);
    work.store.fetch(a.row(stage), answer);
    if (equation.count > 1) {
        Window window = work.open('a', a.row(stage + 1).first, reading_page, reduction_pages);
        for (int term = 1; term < equation.count; ++term) {
            take_multiple(work, answer, core.get(pivotal_row + term), window.read(a.columns),
                          a.columns);
        }
    }
    const Word pivot = core.get(pivotal_row);
    for (int j = 0; j < a.columns; ++j) {
        core.set(answer + j, quotient(core.get(answer + j), pivot));
    }
    work.call.charge(a.columns * (division_time + element_move_time));
    work.store.put(a.row(stage), answer);
    return answer;
}

} // namespace

void find_determinant(Workspace& work) {
    const AuxiliaryAddress first = work.address('A');
    const int order = work.dimension("the order", largest_order);
    const Matrix a = work.matrix('A', first, order, order);

    work.with_variables_parked([&] { work.call.give(product_of_pivots(work, a)); });
}

void divide_matrices(Workspace& work) {
    const AuxiliaryAddress a_first = work.address('A');
    const AuxiliaryAddress b_first = work.address('B');
    const int order = work.dimension("the order of B", largest_order);
    const int columns = work.dimension("the number of columns of A", largest_order);
    const Matrix a = work.matrix('A', a_first, order, columns);
    const Matrix b = work.matrix('B', b_first, order, order);
    if (a.words().overlaps(b.words())) {
        throw_overlap(a, b, "Both are rewritten. Copy one somewhere else first, with φ15.");
    }

    work.with_variables_parked([&] {
        Reduction reduction(work, b, columns);
        for (int stage = 0; stage < order; ++stage) {
            require_true_pivot(reduction, b, stage);
            const int chosen = reduction.next().row;
            reduction.reduce(stage);
            if (stage + 1 < order) {
                reduce_right_sides(work, a, stage, chosen, reduction.accuracy);
            }
        }
        for (int stage = order - 1; stage >= 0; --stage) {
            const LongAddress row = substitute_back(work, a, stage, reduction.pivotal(stage));
            if (reduction.accuracy) {
                reduction.accuracy->answer(stage, row);
            }
        }
        if (reduction.accuracy) {
            report_loss(work.call, 28, b, reduction.accuracy->lost_in_answer());
        }
    });
}

} // namespace mercury::autocode
