// Comparisons of formulas, for a breakpoint or a question.
#pragma once

#include "ui/shared/debugger/formula.hpp"

namespace mercury::debugger {

/// Comparisons joined by `and`: `i = 3 and x > 0.5`. An empty one always holds.
class Condition {
public:
    Condition() = default;
    Condition(std::string_view text, const job::Job& job, Notation notation = Notation::debugger,
              Diagnostics* warnings = nullptr);

    /// Values that agree to about eight figures are equal. One that cannot be worked out holds, so
    /// that the run stops where the user can see why.
    [[gnu::always_inline]] bool holds(const job::Job& job, const Machine& machine) const {
        if (prefilter_) {
            const double value = number_in_core(machine.core, prefilter_->place);
            if (value < prefilter_->least || value > prefilter_->most) {
                return false;
            }
        }
        return test(job, machine);
    }
    /// As a jump in the program would find it: to the last bit of a long.
    bool holds_exactly(const job::Job& job, const Machine& machine) const;
    const std::string& text() const { return text_; }

private:
    struct Comparison {
        Formula left;
        autocode::Condition::Relation relation;
        Formula right;
        std::array<bool, 3> accepts; ///< Less, equal and greater.

        bool holds_exactly(const job::Job& job, const Machine& machine) const;
    };

    /// The condition may be tested at every turn of a loop. If it begins by comparing a place with
    /// a number, this is the range outside which it fails.
    struct Prefilter {
        Place place;
        double least = 0;
        double most = 0;
    };

    void add(Formula left, char32_t sign, Formula right, const job::Job& job,
             Diagnostics* warnings);
    void make_prefilter(const Comparison& first);
    bool test(const job::Job& job, const Machine& machine) const;

    std::string text_;
    std::optional<Prefilter> prefilter_;
    std::vector<Comparison> comparisons_;
};

/// Whether the text compares anything.
bool is_condition(std::string_view text);

struct Answer {
    std::string text;               ///< A value in decimal, or "true" or "false".
    std::optional<double> number{}; ///< Nothing, for a condition.
    Diagnostics warnings{};
};

/// What a formula or a condition comes to now.
Answer evaluate(std::string_view text, const job::Job& job, const Machine& machine,
                Notation notation = Notation::debugger);

} // namespace mercury::debugger
