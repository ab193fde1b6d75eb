// One program, run in several ways: on each store in turn, or with each value of an option.
#pragma once

#include "ui/shared/running/runner.hpp"

namespace mercury::compare {

/// How much of each run's output is kept, so that an endless run does not fill the memory.
inline constexpr std::size_t longest_compared_output = std::size_t{16} << 20;

/// The whole of an output, however long.
struct OutputDigest {
    std::uint64_t bytes = 0;
    std::uint64_t lines = 0;
    std::uint64_t hash = 0xCBF29CE484222325; ///< FNV-1a.

    bool operator==(const OutputDigest&) const = default;
};

/// One way to run the program.
struct Variant {
    /// One for each thing that is varied. A store is one of backing_names(), or a CardVariant's
    /// name.
    std::vector<std::string> values;
    std::string title;             ///< Of a store.
    const job::Job* job = nullptr; ///< Runnable.
    running::Setup setup;
    running::RunControl control;
};

struct Trial {
    std::string name; ///< "drum", or "switches=8".
    std::vector<std::string> values;
    std::string store;
    std::string title;
    running::Transcript transcript; ///< With only the start of a long output.
    OutputDigest printed;
    /// What the cards would still take to write out their changes. No run waits for it.
    Duration write_back{};

    /// The time for which any card held the processor.
    Duration card_wait() const;
    std::int64_t drum_transfers() const;
    /// A count from the statistics of the card that holds the auxiliary store, if it has that one.
    std::optional<std::int64_t> card_count(std::string_view name) const;
    /// Whether both printed the same, and stopped in the same way.
    bool agrees_with(const Trial& other) const;
};

struct Comparison {
    std::vector<std::string> varied; ///< The names of the options. None, if it is the store.
    std::vector<Trial> trials;       ///< Of the stores, the drum's comes first.
    /// The titles of the cards that the program drives itself, wherever the auxiliary store lies.
    std::vector<std::string_view> cards_driven;

    bool agreed() const;
    /// False only if runs on each store show that the program made no use of the auxiliary store.
    bool uses_auxiliary_store() const;
    /// 0 if all agree, and ended or ran out of data; 4 if all reached the limit; else 1. Where
    /// options are varied the runs need not agree, and it is for the one that did worst.
    int exit_status() const;
};

/// Each run has its own copy of any image.
Comparison compare_variants(std::vector<std::string> varied, std::span<const Variant> variants);
/// `job` is runnable. `setup` gives everything but the backing store.
Comparison compare_stores(const job::Job& job, const running::Setup& setup,
                          const running::RunControl& control);

/// In words: whether the runs agreed, and whether there was anything to compare.
std::string comparison_verdict(const Comparison& comparison);
/// A table, bars and the verdict; and the same as JSON and CSV. docs/compare.md describes them.
std::string comparison_text(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);
std::string comparison_csv(const Comparison& comparison);

} // namespace mercury::compare
