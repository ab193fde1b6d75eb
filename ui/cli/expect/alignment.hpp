// Matches the items of an old list with those of a new one, in order, as diff does.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace mercury::cli::expect {

/// Places in the two lists. An item that was removed or added has only one.
struct Match {
    std::optional<std::size_t> old_item;
    std::optional<std::size_t> new_item;
};

enum class Likeness { none, similar, same };

/// Every item of both lists, matched so that the likenesses add up to the most. Lists that differ
/// over thousands of items are matched a stretch at a time, so that the work is in proportion to
/// their length. A long insertion among many other changes may then be missed.
std::vector<Match> align(std::size_t old_size, std::size_t new_size,
                         const std::function<Likeness(std::size_t, std::size_t)>& likeness);

} // namespace mercury::cli::expect
