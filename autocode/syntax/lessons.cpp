#include "autocode/syntax/lessons.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::size_t nowhere = std::u32string_view::npos;

struct Habit {
    std::u32string_view text;
    std::string_view message;
    std::string_view remedy;
};

constexpr std::string_view jump_remedy =
    "Jump to a label on a condition: jump 7, a > b goes to the line that starts 7).";
constexpr std::string_view cycle_remedy =
    "Write a cycle: i = 1(1)10, then the statements, then repeat.";
constexpr std::string_view power_remedy =
    "Write xx for x squared. For x to the power y: u = φ log(x), then z = φ exp(yu).";
constexpr std::string_view text_remedy =
    "Write caption on a line of its own, and the words on the next.";
constexpr std::string_view comment_remedy = "A comment starts with //.";
constexpr std::string_view subroutine_remedy =
    "In 1961 a subroutine is entered by n) = 2) and jump 7, and left by jump (n); or it is a "
    "chapter, entered by down 7/1 and left by up.";

constexpr Habit opening_habits[] = {
    {U"if", "Autocode has no if", jump_remedy},
    {U"else", "Autocode has no else", jump_remedy},
    {U"while", "Autocode has no while", jump_remedy},
    {U"goto", "Autocode has no goto", "Write jump 7, and start the line to go to with 7)."},
    {U"for", "Autocode has no for", cycle_remedy},
    {U"next", "a cycle ends with repeat", cycle_remedy},
    {U"let", "an assignment needs no let", "Write x = 1."},
    {U"dim", "Autocode has no dim", "x → 10, or x -> 10, reserves x0 to x10."},
    {U"input", "Autocode has no input", "read (x) takes the next number from the data tape."},
    {U"write", "Autocode has no write", "Write print (x) 3, 2."},
    {U"stop", "Autocode has no stop", "Write end, or halt."},
    {U"routine", "routine belongs to a later dialect of Autocode", subroutine_remedy},
    {U"jumpdown", "jumpdown belongs to a later dialect of Autocode", subroutine_remedy},
    {U"return", "return belongs to a later dialect of Autocode", subroutine_remedy},
    {U"caption", "the words of a caption go on the next line", text_remedy},
    {U"title", "the words of a title go on the next line", "Write title on a line of its own."},
    {U"repeat", "repeat stands alone", "It closes the innermost cycle that is open."},
    {U"rem", "this is not a statement of Autocode", comment_remedy},
    {U"≠", "# stands for ≠, and does not start a comment", comment_remedy},
    {U";", "this is not a statement of Autocode", comment_remedy},
};

constexpr Habit inner_habits[] = {
    {U"^", "Autocode has no powers", power_remedy},
    {U"**", "Autocode has no powers", power_remedy},
    {U"²", "Autocode has no powers", power_remedy},
    {U"³", "Autocode has no powers", power_remedy},
    {U"\"", "Autocode has no strings", text_remedy},
    {U"“", "Autocode has no strings", text_remedy},
    {U":=", "an assignment is written with = alone", "Write x = 1."},
    {U"==", "equality is written with one =", "Write jump 7, a = b."},
    {U"<>", "'not equal' is written ≠, # or !=", "Write jump 7, a ≠ b."},
    {U"+=", "Autocode has no +=", "Write x = x + 1."},
    {U"[", "a suffix has round brackets, or none", "Write x3, xi or x(i+1)."},
    {U";", "Autocode has one statement to a line, and no semicolons", comment_remedy},
    {U"√", "a root is a function", "Write y = φ sqrt(x)."},
};

/// A name as people write it, and the function that they want.
constexpr std::pair<std::u32string_view, std::string_view> function_names[] = {
    {U"sqrt", "sqrt(x)"},        {U"arctan", "arctan(x, y)"}, {U"atan", "arctan(1, y)"},
    {U"sin", "sin(x)"},          {U"cos", "cos(x)"},          {U"tan", "tan(x)"},
    {U"exp", "exp(x)"},          {U"log", "log(x)"},          {U"ln", "log(x)"},
    {U"mod", "mod(x)"},          {U"abs", "mod(x)"},          {U"intpt", "intpt(x)"},
    {U"floor", "intpt(x)"},      {U"frpt", "frpt(x)"},        {U"sign", "sign(x)"},
    {U"radius", "radius(x, y)"}, {U"divide", "divide(x, y)"}, {U"parity", "parity(n)"},
};

/// Where `word` begins a term or follows a number, and so has no φ before it.
std::size_t find_bare(std::u32string_view line, std::u32string_view word) {
    for (std::size_t at = line.find(word); at != nowhere; at = line.find(word, at + 1)) {
        if (at == 0 || (!is_letter(line[at - 1]) && line[at - 1] != U'φ')) {
            return at;
        }
    }
    return nowhere;
}

std::string function_remedy(std::string_view function) {
    return fmt::format("Write z = φ {0}, or z = F {0}, as a statement of its own.", function);
}

} // namespace

std::optional<Diagnostic> lesson_for_error(const Scanner& scanner) {
    const std::u32string_view line = scanner.rest();
    const auto say = [&](std::size_t at, const Habit& habit) {
        return Diagnostic{Severity::error, scanner.position(at), std::string(habit.message),
                          std::string(habit.remedy)};
    };
    const bool is_statement = line == U"repeat" || line == U"caption" || line == U"title";
    for (const Habit& habit : opening_habits) {
        if (line.starts_with(habit.text) && !is_statement) {
            return say(0, habit);
        }
    }
    for (const Habit& habit : inner_habits) {
        if (const std::size_t at = line.find(habit.text); at != nowhere) {
            return say(at, habit);
        }
    }
    const auto is_latin_1 = [](char32_t character) {
        return character > U'\xA0' && character <= U'\xFF';
    };
    if (const auto odd = std::find_if(line.begin(), line.end(), is_latin_1); odd != line.end()) {
        return Diagnostic{
            Severity::error, scanner.position(static_cast<std::size_t>(odd - line.begin())),
            fmt::format("Autocode has no '{}'", encode_utf8(*odd)),
            "A file that is not in UTF-8 or UTF-16 is taken to be in Windows-1252. If this one "
            "is in another code page, save it as UTF-8."};
    }
    for (const auto& [name, function] : function_names) {
        if (const std::size_t at = find_bare(line, std::u32string(name) + U'('); at != nowhere) {
            return Diagnostic{Severity::error, scanner.position(at),
                              fmt::format("a function needs φ before its name: alone, {} is a "
                                          "product of letters",
                                          encode_utf8(name)),
                              function_remedy(function)};
        }
    }
    return std::nullopt;
}

std::optional<Diagnostic> lesson_for_assignment(const Scanner& scanner) {
    const std::u32string_view line = scanner.rest();
    for (const std::string_view name : {"sqrt", "sin"}) {
        if (const std::size_t at = find_bare(line, decode_utf8(name)); at != nowhere) {
            return Diagnostic{Severity::warning, scanner.position(at),
                              fmt::format("without φ, {} is a product of indices", name),
                              function_remedy(std::string(name) + "(x)")};
        }
    }
    if (const std::size_t at = find_bare(line, U"pi"); at != nowhere) {
        return Diagnostic{Severity::warning, scanner.position(at),
                          "pi is the product of the indices p and i",
                          "For 3.14159… write π or $. For the product, write ip."};
    }
    return std::nullopt;
}

std::string written_out(std::string digits, int power) {
    const std::size_t point = std::min(digits.find('.'), digits.size());
    const auto places = static_cast<std::size_t>(std::abs(power));
    digits.erase(point, 1);
    digits = std::string(places + 1, '0') + digits + std::string(places, '0');
    digits.insert(1 + point + (power < 0 ? 0 : 2 * places), ".");
    digits.erase(0, std::min(digits.find_first_not_of('0'), digits.find('.') - 1));
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.ends_with('.') ? digits.substr(0, digits.size() - 1) : digits;
}

std::optional<Diagnostic> lesson_for_number(const Scanner& scanner, std::string_view digits,
                                            const Number& number) {
    // 2d-3 and 2e3 are everyday products, but nobody writes a factor of 1.
    const char32_t letter = scanner.peek();
    const char32_t sign = scanner.peek(1);
    const bool has_sign = sign == U'-' || sign == U'+';
    const bool suspect = has_sign ? letter == U'e' || (letter == U'd' && number.value == 1)
                                  : letter == U'e' && number.value == 1 && scanner.e_reserved;
    const std::size_t first = has_sign ? 2 : 1;
    std::size_t end = first;
    int power = 0;
    for (; suspect && is_digit(scanner.peek(end)) && end < first + 3; ++end) {
        power = 10 * power + static_cast<int>(scanner.peek(end) - U'0');
    }
    if (end == first || is_digit(scanner.peek(end)) || scanner.peek(end) == U'.') {
        return std::nullopt;
    }
    const int columns = scanner.position(end - 1).column + 1 - number.position.column;
    if (columns != static_cast<int>(digits.size() + end)) {
        return std::nullopt; // Spaces show that it is meant.
    }
    const std::string tail = encode_utf8(scanner.rest().substr(0, end));
    const std::string meaning =
        has_sign ? fmt::format("{} {} {}", tail[0], tail[1], tail.substr(2)) : tail;
    return Diagnostic{Severity::warning, number.position,
                      fmt::format("a number in a program has no power of ten: {0}{1} means {0}*{2}",
                                  digits, tail, meaning),
                      fmt::format("Write it out, as {}. If the variable {} is meant, write {}*{}.",
                                  written_out(std::string(digits), sign == U'-' ? -power : power),
                                  tail[0], digits, meaning)};
}

} // namespace mercury::autocode
