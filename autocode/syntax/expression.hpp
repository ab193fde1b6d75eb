// Names and expressions, as trees.
#pragma once

#include "emu/diagnostic.hpp"

#include <cstdint>
#include <optional>
#include <variant>

namespace mercury::autocode {

/// Stands for π wherever a variable's letter is a char.
inline constexpr char pi_letter = '$';

constexpr bool is_index_letter(char32_t letter) {
    return letter >= U'i' && letter <= U't';
}
constexpr bool is_variable_letter(char32_t letter) {
    return letter >= U'a' && letter <= U'z' && !is_index_letter(letter);
}

/// A sum of products of indices, with like terms collected.
struct IndexExpression {
    struct Term {
        std::int64_t coefficient = 1;
        std::string indices; ///< One or more letters, in order.

        bool operator==(const Term&) const = default;
    };

    std::vector<Term> terms{};
    std::int64_t constant = 0;

    static IndexExpression of(char index) { return {{{1, std::string(1, index)}}}; }
    static IndexExpression of_constant(std::int64_t value) { return {{}, value}; }

    bool is_constant() const { return terms.empty(); }
    /// The letter, if this is one index and nothing else.
    std::optional<char> lone_index() const;

    IndexExpression operator+(const IndexExpression& other) const;
    IndexExpression operator-() const;
    IndexExpression operator-(const IndexExpression& other) const { return *this + -other; }
    bool operator==(const IndexExpression&) const = default;
};

struct Number {
    double value = 0;
    Position position{};
};

struct Index {
    char letter = 'i';
    Position position{};
};

/// Special without a suffix, and main with one.
struct Variable {
    char letter = 'a';
    bool primed = false;
    std::optional<IndexExpression> suffix{};
    Position position{};
};

using Place = std::variant<Index, Variable>;
using Factor = std::variant<Number, Index, Variable>;

struct Term {
    bool negative = false;
    std::vector<Factor> factors{};
    std::optional<Factor> divisor{};
};

struct Expression {
    std::vector<Term> terms{};
    Position position{};

    static Expression of(const Factor& factor);

    /// The number, index or variable, if this is one and nothing else. A number takes in its sign.
    std::optional<Factor> lone_factor() const;
    /// Nothing, if it has a variable, a fraction, a divisor or a number of over nine digits.
    std::optional<IndexExpression> as_indices() const;
};

Factor as_factor(const Place& place);
Position position_of(const Factor& factor);

/// "x", "a'" or "π".
std::string letter_name(char letter, bool primed = false);

} // namespace mercury::autocode
