// Orders for index expressions, which are worked out in S.
#pragma once

#include "autocode/translate/chapter_code.hpp"

namespace mercury::autocode {

/// Whether A holds something that must survive. Only a multiplication of indices needs A.
enum class KeepA : bool { no, yes };

constexpr bool fits_index(std::int64_t value) {
    return value >= -512 && value <= 511;
}

constexpr int wrapped(std::int64_t value) {
    return to_signed(to_short(value));
}

/// For a value that goes to an index: a warning now if it is a number too large, and a guard.
void guard_index(ChapterCode& code, const IndexExpression& value, Position position,
                 char target = 0);

/// S = value, and St with it.
void load_index(ChapterCode& code, const IndexExpression& value, KeepA keep = KeepA::no);

/// S = S + value.
void add_index(ChapterCode& code, const IndexExpression& value, KeepA keep = KeepA::no);

/// The sides of a comparison that is to be made in S: each is an index or a number. A number that
/// is compared with an index wraps as the index does, with a warning.
std::optional<std::pair<IndexExpression, IndexExpression>>
as_index_comparison(ChapterCode& code, const Expression& left, const Expression& right);

/// St = left - right, with S = left.
void compare_indices(ChapterCode& code, const IndexExpression& left, const IndexExpression& right);

/// Sets St to a value that is ≥ 0 just when left ≥ right, even if their difference would wrap.
void order_indices(ChapterCode& code, const IndexExpression& left, const IndexExpression& right);

} // namespace mercury::autocode
