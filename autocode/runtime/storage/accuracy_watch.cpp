#include "autocode/runtime/storage/accuracy_watch.hpp"

#include "emu/support/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace mercury::autocode {
namespace {

/// The columns of an answer mostly share their matrix's loss, and trying all would double the work.
constexpr std::size_t most_columns_tried = 4;

/// The largest element. With `scales`, each counts by its share in the equations.
double largest_of(const std::vector<double>& x, const NoiseWatch* scales = nullptr) {
    double largest = 0;
    for (int j = 0; const double element : x) {
        largest = std::max(largest, std::abs(element) * (scales ? scales->unit(j++) : 1));
    }
    return largest;
}

/// To the nearest whole figure.
int figures_lost(double relative_error) {
    int lost = word_figures;
    for (double limit = std::sqrt(0.1); lost > 0 && relative_error < limit; limit /= 10) {
        --lost;
    }
    return lost;
}

} // namespace

AccuracyWatch::AccuracyWatch(const Core& core, const NoiseWatch& scales, int order, int columns)
    : core_(core), scales_(scales), order_(static_cast<std::size_t>(order)),
      columns_(static_cast<std::size_t>(columns)), matrix_(order_ * order_),
      factors_(matrix_.size()), right_sides_(order_ * columns_), answers_(right_sides_.size()) {}

void AccuracyWatch::copy(LongAddress elements, Vector& to, std::size_t first,
                         std::size_t count) const {
    for (std::size_t j = 0; j < count; ++j) {
        to[first + j] = to_double(core_.get(elements + static_cast<int>(j)));
    }
}

void AccuracyWatch::survey(int row, LongAddress elements) {
    copy(elements, matrix_, static_cast<std::size_t>(row) * order_, order_);
}

void AccuracyWatch::reduced(int stage, int row, LongAddress elements, LongAddress multipliers) {
    const auto top = static_cast<std::size_t>(stage);
    for (Vector* rows : {&matrix_, &factors_, &right_sides_}) {
        const auto width = std::ssize(*rows) / static_cast<int>(order_);
        if (row != stage) {
            std::swap_ranges(rows->begin() + stage * width, rows->begin() + (stage + 1) * width,
                             rows->begin() + row * width);
        }
    }
    copy(elements, factors_, top * order_ + top, order_ - top);
    for (std::size_t i = top + 1; i < order_; ++i) {
        copy(multipliers + static_cast<int>(i), factors_, i * order_ + top, 1);
    }
}

void AccuracyWatch::right_side(int row, LongAddress elements) {
    copy(elements, right_sides_, static_cast<std::size_t>(row) * columns_, columns_);
}

void AccuracyWatch::answer(int row, LongAddress elements) {
    copy(elements, answers_, static_cast<std::size_t>(row) * columns_, columns_);
}

AccuracyWatch::Vector AccuracyWatch::column_of(const Vector& rows, std::size_t column) const {
    Vector elements(order_);
    for (std::size_t i = 0; i < order_; ++i) {
        elements[i] = rows[i * columns_ + column];
    }
    return elements;
}

AccuracyWatch::Vector AccuracyWatch::correction(const Vector& x, Vector right) const {
    const std::size_t count = x.size();
    const auto dot = [this](const Vector& rows, std::size_t row, const Vector& column,
                            std::size_t from, std::size_t to) {
        double sum = 0;
        for (std::size_t j = from; j < to; ++j) {
            sum += rows[row * order_ + j] * column[j];
        }
        return sum;
    };
    for (std::size_t i = 0; i < count; ++i) {
        right[i] = right[i] - dot(matrix_, i, x, 0, count) - dot(factors_, i, right, 0, i);
    }
    for (std::size_t i = count; i-- > 0;) {
        right[i] = (right[i] - dot(factors_, i, right, i + 1, count)) / factors_[i * order_ + i];
    }
    return right;
}

int AccuracyWatch::lost_in_answer() const {
    // The columns are tried across the range of their growth from right-hand side to answer.
    std::vector<std::pair<double, std::size_t>> growths;
    for (std::size_t column = 0; column < columns_; ++column) {
        if (const double right = largest_of(column_of(right_sides_, column));
            right > remains_of_zero) {
            growths.emplace_back(-largest_of(column_of(answers_, column)) / right, column);
        }
    }
    ranges::sort(growths);
    const std::size_t tries = std::min(growths.size(), most_columns_tried);
    int lost = 0;
    for (std::size_t tried = 0; tried < tries; ++tried) {
        const std::size_t column = growths[tried * growths.size() / tries].second;
        const Vector x = column_of(answers_, column);
        const Vector error = correction(x, column_of(right_sides_, column));
        // An element may be small because it should be zero, or because of its units. So an error
        // is set beside the largest element, both as written and in the units of the equations.
        lost = std::max({lost, figures_lost(largest_of(error) / largest_of(x)),
                         figures_lost(largest_of(error, &scales_) / largest_of(x, &scales_))});
    }
    return lost;
}

// The product's relative error is about the largest eigenvalue of I − (LU)⁻¹B. Correcting a vector
// for a right-hand side of zero multiplies it by that matrix, and two steps show the factor.
int AccuracyWatch::lost_in_pivots(int count) const {
    Vector x;
    for (int j = 0; j < count; ++j) {
        x.push_back(std::sqrt(j + 2) / scales_.unit(j));
    }
    const auto step = [&] {
        const Vector change = correction(x, Vector(x.size()));
        std::transform(x.begin(), x.end(), change.begin(), x.begin(), std::plus{});
        return largest_of(x, &scales_);
    };
    const double first = step();
    return first == 0 ? 0 : figures_lost(step() / first);
}

} // namespace mercury::autocode
