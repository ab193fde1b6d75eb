#include "autocode/translate/index_code.hpp"

#include <cstdlib>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

/// Up to here, adding an index again and again is shorter than multiplying.
constexpr int most_additions = 6;

bool needs_multiplier(const IndexExpression::Term& term) {
    return term.indices.size() > 1 || std::abs(term.coefficient) > most_additions;
}

/// Leaves the term in the second short of factor_a. The low ten bits of a product depend only on
/// the low ten bits of its factors, so what the other shorts hold does not matter.
void multiply_indices(ChapterCode& code, const IndexExpression::Term& term) {
    const auto place = [&](ShortAddress factor, std::size_t which) {
        if (which < term.indices.size()) {
            code.emit(1, index_address(term.indices[which]));
        } else {
            code.emit(101, to_short(term.coefficient));
        }
        code.emit(11, factor + 1);
    };
    const std::size_t factors = term.indices.size() + (term.coefficient != 1 ? 1 : 0);
    place(resident::factor_a, 0);
    code.emit(400, as_long(resident::factor_a));
    for (std::size_t which = 1; which < factors; ++which) {
        place(resident::factor_b, which);
        code.emit(540, as_long(resident::factor_b));
    }
    code.emit(410, as_long(resident::factor_a));
}

void accumulate(ChapterCode& code, const IndexExpression& value, KeepA keep, bool started) {
    const auto add = [&](ShortAddress address) {
        code.emit(started ? 220 : 200, address);
        started = true;
    };
    const bool saves =
        keep == KeepA::yes && std::any_of(value.terms.begin(), value.terms.end(), needs_multiplier);
    if (saves) {
        code.emit(410, as_long(resident::saved_a));
    }
    for (const IndexExpression::Term& term : value.terms) {
        if (needs_multiplier(term)) {
            multiply_indices(code, term);
            add(resident::factor_a + 1);
        } else {
            for (int count = 0; count < term.coefficient; ++count) {
                add(index_address(term.indices[0]));
            }
        }
    }
    if (value.constant != 0 || !started) {
        code.emit(started ? 320 : 300, to_short(value.constant));
    }
    for (const IndexExpression::Term& term : value.terms) {
        for (int count = 0; !needs_multiplier(term) && count > term.coefficient; --count) {
            code.emit(230, index_address(term.indices[0]));
        }
    }
    if (saves) {
        code.emit(400, as_long(resident::saved_a));
    }
}

/// A short that holds the value: the index itself, or else `spare`.
ShortAddress in_a_short(ChapterCode& code, const IndexExpression& value, ShortAddress spare) {
    if (const std::optional<char> index = value.lone_index()) {
        return index_address(*index);
    }
    load_index(code, value);
    code.emit(210, spare);
    return spare;
}

void warn_of_wrap(ChapterCode& code, std::int64_t number, Position position) {
    code.warn(
        position,
        fmt::format("an index holds -512 to 511, so {} wraps round to {}", number, wrapped(number)),
        "For a larger count use a variable, as in x ≈ x + 1, or one cycle within another.");
}

} // namespace

void guard_index(ChapterCode& code, const IndexExpression& value, Position position, char target) {
    const bool wraps = value.is_constant() && !fits_index(value.constant);
    if (wraps) {
        warn_of_wrap(code, value.constant, position);
    }
    code.guard({.at = {}, .value = value, .position = position, .target = target, .told = wraps});
}

std::optional<std::pair<IndexExpression, IndexExpression>>
as_index_comparison(ChapterCode& code, const Expression& left, const Expression& right) {
    const std::optional<IndexExpression> a = left.as_indices();
    const std::optional<IndexExpression> b = right.as_indices();
    if (!a || !b) {
        return std::nullopt;
    }
    if (fits_index(a->constant) && fits_index(b->constant)) {
        const bool plain =
            (a->lone_index() || a->is_constant()) && (b->lone_index() || b->is_constant());
        return plain ? std::optional(std::pair(*a, *b)) : std::nullopt;
    }
    // However it is written: 700 > j, or j - 700 = 0.
    for (const bool index_first : {true, false}) {
        const IndexExpression difference = index_first ? *a - *b : *b - *a;
        const IndexExpression index{difference.terms};
        if (index.lone_index() && !fits_index(-difference.constant)) {
            warn_of_wrap(code, -difference.constant,
                         (fits_index(a->constant) ? right : left).position);
            const auto number = IndexExpression::of_constant(wrapped(-difference.constant));
            return index_first ? std::pair(index, number) : std::pair(number, index);
        }
    }
    return std::nullopt;
}

void load_index(ChapterCode& code, const IndexExpression& value, KeepA keep) {
    accumulate(code, value, keep, false);
}

void add_index(ChapterCode& code, const IndexExpression& value, KeepA keep) {
    accumulate(code, value, keep, true);
}

void compare_indices(ChapterCode& code, const IndexExpression& left, const IndexExpression& right) {
    if (right.is_constant()) {
        load_index(code, left);
        if (right.constant != 0) {
            code.emit(370, to_short(right.constant));
        }
    } else {
        const ShortAddress other = in_a_short(code, right, resident::index_other);
        load_index(code, left);
        code.emit(270, other);
    }
}

void order_indices(ChapterCode& code, const IndexExpression& left, const IndexExpression& right) {
    if (right == IndexExpression{}) {
        load_index(code, left);
        return;
    }
    // A difference can wrap only when the signs differ, and then the sign of `left` is the answer.
    if (right.is_constant()) {
        const int limit = wrapped(right.constant);
        load_index(code, left);
        if (limit >= 0) {
            code.emit(290, code.here() + 2);
        }
        const MediumAddress signs_differ = code.emit_forward(limit >= 0 ? 590 : 290);
        code.emit(370, limit);
        code.land(signs_differ);
        return;
    }
    const ShortAddress other = in_a_short(code, right, resident::index_other);
    load_index(code, left);
    code.emit(260, other);
    const MediumAddress signs_agree = code.emit_forward(290);
    code.emit(260, other);
    const MediumAddress decided = code.emit_forward(590);
    code.land(signs_agree);
    code.emit(260, other);
    code.emit(270, other);
    code.land(decided);
}

} // namespace mercury::autocode
