#include "ui/shared/job/cell_number.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

namespace mercury::job {
namespace {

constexpr std::string_view figures = "0123456789";

/// In ASCII, with small letters and plain signs. Any other alphabet's letter is x, a currency is $,
/// a replaced byte is ?, and a space that cannot break is ', which may set off thousands.
std::string plain_cell(std::string_view cell) {
    constexpr std::size_t longest_cell = 4096;
    std::string text;
    while (!cell.empty() && text.size() < longest_cell) {
        const char32_t typed = take_character(cell);
        if (const char32_t each = to_lower(plain(typed)); each < 0x80) {
            text += each == U' ' && typed >= 0x80 ? '\'' : static_cast<char>(each);
        } else if (each != invisible) {
            text += each == replacement_character                       ? '?'
                    : each == U'£' || each == U'€' || each == U'¥'      ? '$'
                    : (each >= U'À' && each < 0x2000) || each >= 0x3040 ? 'x'
                                                                        : '*';
        }
    }
    return cell.empty() ? text : text + '*';
}

/// Copies a number's parts from a cell to the tape's spelling.
class NumberCopier {
public:
    explicit NumberCopier(std::string_view cell) : rest_(cell) {}

    std::optional<std::string> copy(char decimal_separator) {
        copied_ = take_sign() == '-' ? "-" : "";
        const bool leading_zero = rest_.starts_with('0');
        std::size_t digits = copy_digits();
        if (digits >= 1 && digits <= 3 && !leading_zero) {
            while (take(decimal_separator == '.' ? ',' : '.') || take('\'') || take(' ')) {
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
        if (take('e')) {
            copied_ += {',', take_sign()};
            digits = copy_digits() > 0 ? digits : 0;
        }
        return digits > 0 && rest_.empty() ? std::optional(std::move(copied_)) : std::nullopt;
    }

private:
    bool take(char character) {
        const bool found = rest_.starts_with(character);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    char take_sign() { return !take('+') && take('-') ? '-' : '+'; }

    std::size_t copy_digits() {
        const auto end = ranges::find_if(rest_, [](char each) { return each < '0' || each > '9'; });
        const auto count = static_cast<std::size_t>(end - rest_.begin());
        copied_ += rest_.substr(0, count);
        rest_.remove_prefix(count);
        return count;
    }

    std::string_view rest_;
    std::string copied_;
};

bool is_missing_value(const std::string& text) {
    constexpr std::string_view words =
        "|na|n/a|n.a.|nan|-nan|null|none|true|false|inf|-inf|infinity|";
    // Such as #DIV/0!, #N/A and #NAME?, and LibreOffice's Err:502.
    return (text.starts_with('#') && text.find(' ') == text.npos) || text.starts_with("err:") ||
           words.find('|' + text + '|') != words.npos;
}

std::string letters_in(std::string text) {
    std::erase_if(text, [](char each) { return each < 'a' || each > 'z'; });
    return text;
}

/// With its month in letters, as a spreadsheet rewrites 1.25: `Jan-25`, `3 May`, `ene-25`.
bool is_worded_date(const std::string& text) {
    constexpr std::string_view months =
        " january february march april may june july august september october november december "
        "mrz mai okt dez";
    const std::string word = letters_in(text);
    const std::size_t figure = text.find_first_of(figures);
    return word.size() >= 3 && figure != text.npos &&
           (months.find(' ' + word) != months.npos ||
            (figure <= 5 && figure + 2 == text.size() && text[figure - 1] == '-'));
}

} // namespace

std::optional<std::string> cell_as_number(std::string_view cell, char decimal_separator) {
    return NumberCopier(plain_cell(cell)).copy(decimal_separator);
}

bool is_number_cell(std::string_view cell) {
    return cell_as_number(cell, '.') || cell_as_number(cell, ',');
}

Wording wording_of(std::string_view cell) {
    const std::string text = plain_cell(cell);
    const std::string letters = letters_in(text);
    const std::string before = text.substr(0, text.find_first_of(figures));
    // One that is part of a word, as in x1, does not count.
    const bool has_figure =
        before != text && letters_in(before.substr(before.find_last_of(" '") + 1)).empty();
    // Beside a figure, a replaced byte or two may be its sign or its currency.
    const bool unreadable =
        has_replaced_bytes(cell) && (!has_figure || text.find("???") != text.npos);
    const bool rough = letters == "about" || letters == "approx" || letters == "ca";
    if ((letters.empty() && !unreadable) || is_missing_value(text) || is_worded_date(text) ||
        (rough && has_figure)) {
        return Wording::value;
    }
    const bool whole = text.find_first_of(".,", before.size()) == text.npos;
    const bool named = before.starts_with('?') || !letters_in(before).empty();
    return !has_figure ? Wording::words : named && whole ? Wording::numbered : Wording::quantity;
}

CellFault diagnose_cell(std::string_view cell) {
    const std::string text = plain_cell(cell);
    const auto has = [&text](std::string_view any) {
        return text.find_first_of(any) != std::string::npos;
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
    if (has("%$")) {
        return {"has a per cent or currency sign",
                "Format the column as plain numbers, and save it again."};
    }
    const bool only_figures = text.find_first_not_of("0123456789-/:. tz+") == std::string::npos;
    if (is_worded_date(text) ||
        (only_figures && text.find_first_of(figures) == 0 && !text.ends_with('-') &&
         (has("-/:") || ranges::count(text, '.') == 2))) {
        return {"looks like a date or a time",
                "Format the column as plain numbers, or delete it: every cell is read."};
    }
    return {"is not a number", "Below the header every cell is read, so each must be one number. "
                               "Delete any column of names, and any notes or totals."};
}

} // namespace mercury::job
