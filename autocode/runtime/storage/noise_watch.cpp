#include "autocode/runtime/storage/noise_watch.hpp"

#include <cmath>
#include <span>

namespace mercury::autocode {
namespace {

/// The most by which one rounded order can be out, as a fraction of its larger operand.
constexpr double rounding_error = 0x1p-28;
/// For what the bounds leave out. Calibrated on random singular matrices of orders 3 to 97.
constexpr double safety_factor = 16;

double size_of(Word word) {
    return std::abs(to_double(word));
}

} // namespace

NoiseWatch::NoiseWatch(int order)
    : columns_(static_cast<std::size_t>(order)), subtracted_(columns_.size()) {}

void NoiseWatch::survey(const Core& core, LongAddress row) {
    double largest = 0;
    for (int j = 0; j < std::ssize(columns_); ++j) {
        largest = std::max(largest, size_of(core.get(row + j)));
    }
    largest_ = std::max(largest_, largest);
    for (int j = 0; Column & column : columns_) {
        if (const double size = size_of(core.get(row + j++)); size > column.unit * largest) {
            column.unit = size / largest;
        }
    }
}

double NoiseWatch::noise(int stage, int row) const {
    const Column& column = columns_[static_cast<std::size_t>(stage)];
    // No multiplier is above 1, which gives the second bound.
    const double subtracted =
        std::min(subtracted_[static_cast<std::size_t>(row)] * column.unit, column.largest);
    return std::max(safety_factor * stage * rounding_error * subtracted * column.gain,
                    std::min(remains_of_zero, largest_ * rounding_error));
}

void NoiseWatch::choose(int stage, int row, const Core& core, LongAddress elements) {
    std::swap(subtracted_[static_cast<std::size_t>(stage)],
              subtracted_[static_cast<std::size_t>(row)]);
    pivotal_size_ = 0;
    const double pivot =
        size_of(core.get(elements)) / columns_[static_cast<std::size_t>(stage)].unit;
    for (Column& column : std::span(columns_).subspan(static_cast<std::size_t>(stage) + 1)) {
        elements = elements + 1;
        const double size = size_of(core.get(elements));
        column.largest = std::max(column.largest, size);
        const double scaled = column.unit > 0 ? size / column.unit : 0;
        pivotal_size_ = std::max(pivotal_size_, scaled);
        // The first column has no noise to pass on.
        column.gain = std::max(column.gain, stage > 0 ? scaled / pivot : 0);
    }
}

void NoiseWatch::subtract(int row, Word multiplier) {
    double& most = subtracted_[static_cast<std::size_t>(row)];
    most = std::max(most, size_of(multiplier) * pivotal_size_);
}

} // namespace mercury::autocode
