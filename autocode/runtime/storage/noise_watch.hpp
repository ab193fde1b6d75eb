// Tells a true pivot from one that is only rounding noise (ours).
//
// Rounding forces a bit to 1, so the pivot of a singular matrix is hardly ever zero. It is noise if
// it is no bigger than the rounding error of what has been subtracted from it. That is bounded by a
// size for each row times a size for each column, so that a matrix is not called singular merely
// because its rows or its columns are in very different units.
//
// Like --check, this only looks on: it takes no machine time and changes no result.
#pragma once

#include "emu/core.hpp"

#include <vector>

namespace mercury::autocode {

/// A rounded product with zero is not zero, but about 2^-256. Sums of those stay below this.
inline constexpr double remains_of_zero = 0x1p-216;

class NoiseWatch {
public:
    explicit NoiseWatch(int order);

    /// Each row of the matrix, before the reduction starts.
    void survey(const Core& core, LongAddress row);

    /// What rounding alone could have left in `row`, in the column of this stage.
    double noise(int stage, int row) const;
    /// `row` is the pivotal row of this stage. Its elements from the pivot on are at `elements`.
    void choose(int stage, int row, const Core& core, LongAddress elements);
    /// A multiple of the pivotal row is taken from `row`.
    void subtract(int row, Word multiplier);
    /// The size of a column, beside the others.
    double unit(int column) const { return columns_[static_cast<std::size_t>(column)].unit; }

private:
    struct Column {
        double unit = 0;    ///< Its largest element, when each row is scaled to have 1 as largest.
        double largest = 0; ///< In any pivotal row so far.
        double gain = 1; ///< The most by which a small pivot has magnified the noise passed to it.
    };

    std::vector<Column> columns_;
    std::vector<double> subtracted_; ///< The most taken from each row, in its columns' units.
    double pivotal_size_ = 0;        ///< Likewise.
    double largest_ = 0;
};

} // namespace mercury::autocode
