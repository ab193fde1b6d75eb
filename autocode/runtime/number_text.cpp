#include "autocode/runtime/number_text.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr double floating_from = 1e10;
constexpr int exponent_of_zero = -128;

/// 0.digits × 10^point, exactly.
struct Decimal {
    std::string digits;
    int point = 0;

    /// x 2^e is a whole number, or else x 5^-e with the point moved.
    explicit Decimal(Word word) {
        constexpr std::uint64_t base = 1'000'000'000;
        const int e = word.x == 0 ? 0 : word.y - fraction_bits;
        std::array<std::uint64_t, 48> places{static_cast<std::uint64_t>(std::abs(word.x))};
        std::size_t used = 1;
        for (int left = std::abs(e); left > 0;) {
            std::uint64_t factor = 1;
            for (; left > 0 && factor < base / 5; --left) {
                factor *= e > 0 ? 2 : 5;
            }
            std::uint64_t carry = 0;
            for (std::size_t at = 0; at < used || carry != 0; used = std::max(used, ++at)) {
                carry += places[at] * factor;
                places[at] = carry % base;
                carry /= base;
            }
        }
        while (used-- > 0) {
            const fmt::format_int place(places[used]);
            digits.append(digits.empty() ? 0 : 9 - place.size(), '0').append(place.c_str());
        }
        point = static_cast<int>(digits.size()) + std::min(e, 0);
    }

    /// Keeps `count` digits, which may be none or fewer. A half goes away from zero.
    void round_to(int count) {
        const auto kept = static_cast<std::size_t>(std::max(count, 0));
        bool carry = count >= 0 && kept < digits.size() && digits[kept] >= '5';
        digits.resize(kept, '0');
        for (std::size_t place = kept; carry && place-- > 0;) {
            carry = digits[place] == '9';
            digits[place] = carry ? '0' : static_cast<char>(digits[place] + 1);
        }
        if (carry) {
            digits.insert(0, 1, '1');
            ++point;
        }
    }

    char digit(int place) const {
        const auto index = static_cast<std::size_t>(place);
        return index < digits.size() ? digits[index] : '0';
    }
};

std::string signed_in_field(bool negative, const std::string& digits, int m) {
    std::string text(static_cast<std::size_t>(std::max(m - std::ssize(digits), std::ptrdiff_t{0})),
                     ' ');
    text += negative ? '-' : ' ';
    return text += digits;
}

std::string lay_out(const Decimal& number, bool negative, int m, int n) {
    std::string whole;
    for (int place = std::min(number.point - 1, 0); place < number.point; ++place) {
        whole += number.digit(place);
    }
    std::string text = signed_in_field(negative, whole, m);
    text += n > 0 ? "." : "";
    for (int place = 0; place < n; ++place) {
        text += number.digit(number.point + place);
    }
    return text;
}

bool is_digits(std::string_view text) {
    return !text.empty() &&
           ranges::all_of(text, [](char each) { return each >= '0' && each <= '9'; });
}

std::string_view without_sign(std::string_view text) {
    return text.substr(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
}

bool is_mantissa(std::string_view text) {
    std::string digits(without_sign(text));
    digits.erase(std::min(digits.find('.'), digits.size()), 1);
    return is_digits(digits);
}

/// Whether it could be a whole number: it has no point, or one that could mark thousands.
bool may_be_whole(std::string_view mantissa) {
    const std::string_view figures = without_sign(mantissa);
    const std::size_t point = figures.find('.');
    return point == std::string_view::npos ||
           (point >= 1 && point <= 3 && figures.size() == point + 4 && figures[0] != '0');
}

struct NumberParts {
    explicit NumberParts(std::string_view text) {
        const std::size_t separator = text.find_first_of(",Ee");
        mantissa = text.substr(0, separator);
        if (separator != std::string_view::npos) {
            exponent = text.substr(separator + 1);
            comma = text[separator] == ',';
            spaces = std::min(exponent.find_first_not_of(' '), exponent.size());
            exponent.remove_prefix(spaces);
        }
    }

    std::string_view mantissa;
    std::string_view exponent = "0";
    bool comma = false;     ///< A comma, and not an E, comes before the exponent.
    std::size_t spaces = 0; ///< Between that mark and the exponent.
};

} // namespace

std::string format_number(Word value, int m, int n) {
    Decimal number(value);
    const bool negative = value.x < 0;
    if (m > 0 && std::abs(to_double(value)) < floating_from) {
        number.round_to(number.point + n);
        return lay_out(number, negative, m, n);
    }
    number.round_to(1 + n);
    const int exponent = value.x == 0 ? exponent_of_zero : number.point - 1;
    number.point = 1;
    return lay_out(number, negative, 1, n) + "," +
           signed_in_field(exponent < 0, std::to_string(std::abs(exponent)), 2);
}

bool is_data_number(std::string_view text) {
    const NumberParts parts(text);
    return is_mantissa(parts.mantissa) && is_digits(without_sign(parts.exponent));
}

DataNumber parse_data_number(std::string_view text) {
    const auto [mantissa, exponent, comma, spaces] = NumberParts(text);
    constexpr const char* comma_remedy =
        "Separate numbers with spaces, and write a point for decimals; or give the table as a .csv "
        "file.";
    if (!is_mantissa(mantissa) || (!comma && !is_digits(without_sign(exponent)))) {
        throw Fault(not_a_number,
                    "Numbers look like 12, -3.5, 2.5,-3 or 2.5e-3, with white space between them.");
    }
    if (!is_digits(without_sign(exponent))) {
        throw Fault("a comma in the data always starts an exponent, as in 2.5,-3, and cannot "
                    "separate numbers",
                    comma_remedy);
    }

    std::string plain(mantissa.substr(mantissa[0] == '+' ? 1 : 0));
    plain.append(1, 'e').append(exponent);
    double value = 0;
    const bool in_range =
        real_from_chars(plain.data(), plain.data() + plain.size(), value).ec == std::errc{};
    const std::optional<Word> word =
        in_range || exponent[0] == '-' ? nearest_word(value) : std::nullopt;
    if (!word) {
        throw Fault("this number in the data is beyond the largest, about 5.8e76",
                    comma && exponent[0] != '+'
                        ? std::string("A comma starts an exponent. ") + comma_remedy
                        : "");
    }
    // `print` sets out an exponent in three places.
    const bool printed = spaces > 0 && spaces + exponent.size() == 3;
    return {*word,
            comma && !printed && is_digits(exponent) && (spaces > 0 || may_be_whole(mantissa))};
}

} // namespace mercury::autocode
