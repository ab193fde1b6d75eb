// Measures how many figures φ25 and φ28 lose to rounding (ours).
//
// It keeps the matrix and its triangular factors in doubles. The residual of an answer, divided by
// those factors, is then the answer's error. That takes about n² operations to the reduction's n³.
// It only looks on: it takes no machine time and changes no result.
#pragma once

#include "autocode/runtime/storage/noise_watch.hpp"

#include <vector>

namespace mercury::autocode {

/// A word's 29 bits are about this many decimal figures.
inline constexpr int word_figures = 9;

class AccuracyWatch {
public:
    /// There are `columns` right-hand sides.
    AccuracyWatch(const Core& core, const NoiseWatch& scales, int order, int columns);

    /// Each row of the matrix, before the reduction starts.
    void survey(int row, LongAddress elements);
    /// `row` is the pivotal row of this stage. Its elements from the pivot on are at `elements`,
    /// and the multiplier of each later row i is at `multipliers` + i.
    void reduced(int stage, int row, LongAddress elements, LongAddress multipliers);
    /// Each row of the right-hand sides, as they stand after the first stage's interchange.
    void right_side(int row, LongAddress elements);
    void answer(int row, LongAddress elements);

    /// From 0 to word_figures, in the worst column that was tried.
    int lost_in_answer() const;
    /// Likewise, in the product of the first `count` pivots.
    int lost_in_pivots(int count) const;

private:
    using Vector = std::vector<double>;

    void copy(LongAddress elements, Vector& to, std::size_t first, std::size_t count) const;
    Vector column_of(const Vector& rows, std::size_t column) const;
    /// What must be added to `x` to solve the leading block of that size for `right`.
    Vector correction(const Vector& x, Vector right) const;

    const Core& core_;
    const NoiseWatch& scales_;
    std::size_t order_;
    std::size_t columns_;
    // Each is stored by rows.
    Vector matrix_;
    Vector factors_; ///< The multipliers below the diagonal, and the pivotal rows from it on.
    Vector right_sides_;
    Vector answers_;
};

} // namespace mercury::autocode
