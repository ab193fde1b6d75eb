// Proves that guards hold, so that they need not be tested as the program runs.
//
// The range of each index is followed through a chapter's orders in the order that they lie. Where
// a jump lands, whatever may have changed on its way is forgotten. That is done once with nothing
// known, and again for a cycle as it starts, with the values that the indices then have.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/probe.hpp"

#include <functional>

namespace mercury::autocode {

class Proofs {
public:
    /// Bits of a flag. A guard there is not proved; a cycle starts there that has such guards.
    static constexpr std::uint8_t guard_bit = 1;
    static constexpr std::uint8_t cycle_bit = 2;

    /// The chapter must outlive this.
    explicit Proofs(const Chapter& chapter);

    /// Flags the guards that are wanted and cannot be proved, and returns whether there are any.
    /// If the chapter has been `edited` on its way, nothing is proved until a cycle starts.
    bool prove_chapter(Probe::Flags& flags, const std::function<bool(const Guard&)>& wanted,
                       bool edited);
    /// Flags afresh the cycle that is about to start at control.
    void prove_cycle(Probe::Flags& flags, const Machine& machine);

private:
    static constexpr std::size_t index_count = 't' - 'i' + 1;
    using IndexSet = std::uint16_t; ///< Bit 0 is i.

    struct Range {
        double least = -512;
        double most = 511;

        bool fits() const { return least >= -512 && most <= 511; }
        bool within(const Guard& guard) const {
            return guard.group ? least >= 0 && most < guard.group->count : fits();
        }
    };
    using Ranges = std::array<Range, index_count>;

    struct Step {
        enum class Kind : std::uint8_t { forget, test, assign, open };

        Kind kind;
        MediumAddress at;
        IndexSet forgotten = 0;
        const Guard* guard = nullptr; ///< To test, or whose value is assigned.
        std::size_t cycle = 0;        ///< To open, or whose repeat the guard is on.
        bool wanted = true;
    };

    struct Cycle {
        const CycleOrders* orders;
        IndexExpression distance; ///< From its first value to its limit.
        std::size_t first_step = 0;
        std::size_t end_step = 0;
        bool steady = false; ///< Nothing within it changes its index, step or limit.
        bool closed = true;  ///< No jump enters it from outside.
        /// For indices that only go up or down by constants within it: the most in one turn.
        std::vector<std::pair<std::size_t, Range>> drifts{};
        /// All ones for each index on whose value at the start its proofs depend.
        std::array<Short, index_count> input_masks{};
        bool arrives = false; ///< At its limit, as last worked out.
        std::optional<std::array<Short, index_count>> proved_for{};
    };

    struct Survey;

    static Range range_of(const IndexExpression& value, const Ranges& indices);
    void lay_steps(const Chapter& chapter, const Survey& survey);
    void study(Cycle& cycle, const Survey& survey);
    /// Follows the steps from `first` to before `end`. Returns whether any guard is left unproved.
    bool follow(std::size_t first, std::size_t end, Ranges& indices, Probe::Flags& flags,
                bool trusting);
    bool follow_cycle(Cycle& cycle, Ranges& indices, Probe::Flags& flags, bool trusting);

    std::vector<Step> steps_;
    std::vector<Cycle> cycles_;
    std::array<std::uint16_t, short_mask + 1> cycle_at_{}; ///< Into cycles_, where one starts.
};

} // namespace mercury::autocode
