#include "autocode/translate/search.hpp"

#include <fmt/format.h>
#include <set>

namespace mercury::autocode {
namespace {

/// In each of two rounds. It bounds the time spent on a program that is very large or tangled.
constexpr std::int64_t most_search_steps = 1'000'000;

} // namespace

std::optional<Diagnostic> Search::examine_each(const std::function<bool(const Statement&)>& wanted,
                                               const std::function<void(std::size_t)>& examine,
                                               std::string_view mistake) {
    std::vector<std::size_t> waiting;
    for (std::size_t block = 0; block < statements_.size(); ++block) {
        if (wanted(statements_[block])) {
            waiting.push_back(block);
        }
    }
    const auto finishes = [&](std::size_t block) {
        try {
            examine(block);
            return true;
        } catch (const OutOfSteps&) {
            return false;
        }
    };
    // Each has an equal share first, so that a hard one cannot use up the steps of an easy one.
    const auto count = std::ssize(waiting);
    std::erase_if(waiting, [&](std::size_t block) {
        steps_left_ = most_search_steps / count;
        return finishes(block);
    });
    steps_left_ = most_search_steps;
    std::erase_if(waiting, [&](std::size_t block) { return steps_left_ > 0 && finishes(block); });
    if (waiting.empty()) {
        return std::nullopt;
    }
    return Diagnostic{
        Severity::note, statements_[waiting.front()].position,
        fmt::format("the program is too large for this statement{} to be checked for {}",
                    waiting.size() > 1 ? fmt::format(", and {} after it,", waiting.size() - 1) : "",
                    mistake),
        "A part of it can be checked in a file of its own."};
}

std::vector<std::size_t> Search::reached_from(std::vector<std::size_t> starts,
                                              const std::function<bool(std::size_t)>& stops) {
    std::vector<std::size_t> reached = std::move(starts);
    std::set<std::size_t> seen(reached.begin(), reached.end());
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const std::size_t block = reached[next];
        if (block < statements_.size() && stops(block)) {
            continue;
        }
        for (const std::size_t successor : flow_.successors[block]) {
            step();
            if (seen.insert(successor).second) {
                reached.push_back(successor);
            }
        }
    }
    std::erase_if(reached, [this](std::size_t block) { return block >= statements_.size(); });
    return reached;
}

} // namespace mercury::autocode
