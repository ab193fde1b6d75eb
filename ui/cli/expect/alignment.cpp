#include "ui/cli/expect/alignment.hpp"

#include <algorithm>

namespace mercury::cli::expect {

std::vector<Match> align(std::size_t old_size, std::size_t new_size,
                         const std::function<Likeness(std::size_t, std::size_t)>& likeness) {
    std::vector<Match> matches;
    std::size_t old_at = 0;
    std::size_t new_at = 0;
    std::size_t old_end = old_size;
    std::size_t new_end = new_size;
    const auto skip_same = [&] {
        while (old_at < old_end && new_at < new_end && likeness(old_at, new_at) == Likeness::same) {
            matches.push_back({old_at++, new_at++});
        }
    };
    skip_same();
    while (old_at < old_end && new_at < new_end &&
           likeness(old_end - 1, new_end - 1) == Likeness::same) {
        --old_end;
        --new_end;
    }
    // Each stretch is shorter than the last, and only the first half of its matching is trusted.
    for (std::size_t side = 2000; old_at < old_end || new_at < new_end;
         side = std::max<std::size_t>(side * 3 / 4, 32)) {
        const std::size_t rows = std::min(old_end - old_at, side);
        const std::size_t columns = std::min(new_end - new_at, side);
        const std::size_t trusted_rows = old_at + rows == old_end ? side + 1 : side / 2;
        const std::size_t trusted_columns = new_at + columns == new_end ? side + 1 : side / 2;

        // best(r, c) is the most that can be had from the stretch's r-th old and c-th new item
        // onwards.
        std::vector<int> table((rows + 1) * (columns + 1));
        const auto best = [&, cells = table.data()](std::size_t r, std::size_t c) -> int& {
            return cells[r * (columns + 1) + c];
        };
        const auto gain = [&, old_start = old_at, new_start = new_at](std::size_t r,
                                                                      std::size_t c) {
            return static_cast<int>(likeness(old_start + r, new_start + c));
        };
        for (std::size_t r = rows; r-- > 0;) {
            for (std::size_t c = columns; c-- > 0;) {
                best(r, c) = std::max(std::max(best(r + 1, c), best(r, c + 1)),
                                      best(r + 1, c + 1) + gain(r, c));
            }
        }
        for (std::size_t r = 0, c = 0;
             (r < rows || c < columns) && r < trusted_rows && c < trusted_columns;) {
            const bool both = r < rows && c < columns;
            // With nothing in sight, the list that has more left gives way.
            const bool lost =
                both && best(r, c) == 0 && std::min(trusted_rows, trusted_columns) < side;
            if (both && gain(r, c) > 0 && best(r, c) == best(r + 1, c + 1) + gain(r, c)) {
                matches.push_back({old_at++, new_at++});
                ++r;
                ++c;
            } else if (lost   ? old_end - old_at >= new_end - new_at
                       : both ? best(r, c) == best(r + 1, c)
                              : r < rows) {
                matches.push_back({old_at++, std::nullopt});
                ++r;
            } else {
                matches.push_back({std::nullopt, new_at++});
                ++c;
            }
        }
        skip_same();
    }
    while (old_at < old_size) {
        matches.push_back({old_at++, new_at++});
    }
    return matches;
}

} // namespace mercury::cli::expect
