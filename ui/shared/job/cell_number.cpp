#include "ui/shared/job/cell_number.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <array>

namespace mercury::job {
namespace {

/// In small letters and plain signs. A space that cannot break is a mark for thousands, like '.
std::u32string plain_cell(std::string_view cell) {
    std::u32string text;
    while (!cell.empty()) {
        const char32_t typed = take_character(cell);
        if (const char32_t character = to_lower(plain(typed)); character != invisible) {
            text += character == U' ' && typed >= 0x80 ? U'\'' : character;
        }
    }
    return text;
}

/// Copies a number's parts from a cell to the tape's spelling.
class NumberCopier {
public:
    explicit NumberCopier(std::u32string_view cell) : rest_(cell) {}

    std::optional<std::string> copy(char32_t decimal_separator) {
        copied_ = take_sign() == '-' ? "-" : "";
        const bool leading_zero = rest_.starts_with(U'0');
        std::size_t digits = copy_digits();
        if (digits >= 1 && digits <= 3 && !leading_zero) {
            while (take(decimal_separator == U'.' ? U',' : U'.') || take(U'\'') || take(U' ')) {
                if (copy_digits() != 3) {
                    return std::nullopt;
                }
            }
        }
        if (take(decimal_separator)) {
            copied_ += '.';
            digits += copy_digits();
        }
        // With its sign, an exponent is never doubted by `read`.
        if (take(U'e')) {
            copied_ += {',', take_sign()};
            digits = copy_digits() > 0 ? digits : 0;
        }
        return digits > 0 && rest_.empty() ? std::optional(std::move(copied_)) : std::nullopt;
    }

private:
    bool take(char32_t character) {
        const bool found = rest_.starts_with(character);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    char take_sign() { return !take(U'+') && take(U'-') ? '-' : '+'; }

    std::size_t copy_digits() {
        std::size_t count = 0;
        for (; count < rest_.size() && is_digit(rest_[count]); ++count) {
            copied_ += static_cast<char>(rest_[count]);
        }
        rest_.remove_prefix(count);
        return count;
    }

    std::u32string_view rest_;
    std::string copied_;
};

/// Of any alphabet, roughly.
bool is_any_letter(char32_t character) {
    return is_letter(character) || (character >= U'À' && character < U'\u2000') ||
           character >= U'\u3040';
}

bool is_missing_value(std::u32string_view text) {
    constexpr std::array<std::u32string_view, 12> words{U"na",    U"n/a",  U"n.a.", U"nan",
                                                        U"-nan",  U"null", U"none", U"true",
                                                        U"false", U"inf",  U"-inf", U"infinity"};
    // Such as #DIV/0!, #N/A and #NAME?, and LibreOffice's Err:502.
    const bool error = (text.starts_with(U'#') && text.find(U' ') == std::u32string_view::npos) ||
                       text.starts_with(U"err:");
    return error || ranges::count(words, text) != 0;
}

} // namespace

std::optional<std::string> cell_as_number(std::string_view cell, char decimal_separator) {
    return NumberCopier(plain_cell(cell)).copy(static_cast<char32_t>(decimal_separator));
}

bool is_number_cell(std::string_view cell) {
    return cell_as_number(cell, '.') || cell_as_number(cell, ',');
}

bool is_heading_cell(std::string_view cell) {
    const std::u32string text = plain_cell(cell);
    // `2024 results` has a word, where `12 kg` and `5 EUR` have only a unit.
    constexpr std::ptrdiff_t longest_unit = 3;
    const auto letter = ranges::find_if(text, is_any_letter);
    const bool figures_first = std::any_of(text.begin(), letter, is_digit);
    return ranges::count_if(text, is_any_letter) > (figures_first ? longest_unit : 0) &&
           !is_missing_value(text);
}

CellFault diagnose_cell(std::string_view cell) {
    const std::u32string text = plain_cell(cell);
    const auto has = [&text](std::u32string_view any) {
        return text.find_first_of(any) != std::u32string::npos;
    };
    if (text.empty()) {
        return {"is empty", "Fill it in, or delete the row. For rows of different lengths, use a "
                            "plain text file with spaces between the numbers."};
    }
    if (has_replaced_bytes(cell)) {
        return {"has a character that was not saved as UTF-8", "Save the file as UTF-8."};
    }
    if (is_missing_value(text)) {
        return {"has a spreadsheet's error or a missing value, not a number",
                "Mend the cell, or delete the row."};
    }
    if (has(U"%$£€¥")) {
        return {"has a per cent or currency sign",
                "Format the column as plain numbers, and save it again."};
    }
    const bool only_figures = text.find_first_not_of(U"0123456789-/:. tz+") == std::u32string::npos;
    if (only_figures && is_digit(text.front()) && !text.ends_with(U'-') &&
        (has(U"-/:") || ranges::count(text, U'.') == 2)) {
        return {"looks like a date or a time",
                "Format the column as plain numbers, or delete it: every cell is read."};
    }
    return {"is not a number", "Below the header every cell is read, so each must be one number. "
                               "Delete any column of names, and any notes or totals."};
}

} // namespace mercury::job
