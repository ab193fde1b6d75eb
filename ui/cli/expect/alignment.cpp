#include "ui/cli/expect/alignment.hpp"

#include <algorithm>

namespace mercury::cli::expect {

std::vector<Match> align(std::size_t old_size, std::size_t new_size,
                         const std::function<Likeness(std::size_t, std::size_t)>& likeness) {
    constexpr std::size_t largest_table = 4'000'000;
    std::size_t start = 0;
    while (start < std::min(old_size, new_size) && likeness(start, start) == Likeness::same) {
        ++start;
    }
    std::size_t rows = old_size - start;
    std::size_t columns = new_size - start;
    while (rows > 0 && columns > 0 &&
           likeness(start + rows - 1, start + columns - 1) == Likeness::same) {
        --rows;
        --columns;
    }

    // best(r, c) is the most that can be had from the r-th old and c-th new differing item onwards.
    const bool tabled = (rows + 1) * (columns + 1) <= largest_table;
    std::vector<int> table(tabled ? (rows + 1) * (columns + 1) : 0);
    const auto best = [&](std::size_t r, std::size_t c) -> int& {
        return table[r * (columns + 1) + c];
    };
    const auto gain = [&](std::size_t r, std::size_t c) {
        return static_cast<int>(likeness(start + r, start + c));
    };
    for (std::size_t r = tabled ? rows : 0; r-- > 0;) {
        for (std::size_t c = columns; c-- > 0;) {
            best(r, c) =
                std::max({best(r + 1, c), best(r, c + 1), best(r + 1, c + 1) + gain(r, c)});
        }
    }

    std::vector<Match> matches;
    for (std::size_t at = 0; at < start; ++at) {
        matches.push_back({at, at});
    }
    for (std::size_t r = 0, c = 0; r < rows || c < columns;) {
        const bool both = r < rows && c < columns;
        if (both && gain(r, c) > 0 && (!tabled || best(r, c) == best(r + 1, c + 1) + gain(r, c))) {
            matches.push_back({start + r++, start + c++});
        } else if (both ? (tabled ? best(r, c) == best(r + 1, c) : r <= c) : r < rows) {
            matches.push_back({start + r++, std::nullopt});
        } else {
            matches.push_back({std::nullopt, start + c++});
        }
    }
    for (std::size_t at = start + rows; at < old_size; ++at) {
        matches.push_back({at, at + new_size - old_size});
    }
    return matches;
}

} // namespace mercury::cli::expect
