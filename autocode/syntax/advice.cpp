#include "autocode/syntax/advice.hpp"

#include "autocode/syntax/idioms.hpp"
#include "autocode/syntax/parse_call.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

/// The general remedy, and then the statement as it should be, if that is a single line.
std::string as_remedy(std::string_view general, const Scanner& scanner, const Letters& letters) {
    const std::string old =
        scanner.written(scanner.offset(), scanner.offset() + scanner.rest().size());
    const std::optional<Rewriting> rewriting = rewrite_statement(old, letters, "");
    const bool is_simple = rewriting && rewriting->lines.size() == 1 &&
                           rewriting->skip_if.empty() && !rewriting->lines[0].starts_with("//") &&
                           general.find(rewriting->lines[0]) == std::string_view::npos;
    return is_simple ? fmt::format("{} Here, write {}.", general, rewriting->lines[0])
                     : std::string(general);
}

bool is_phi_at(Scanner scanner, std::size_t ahead) {
    scanner.skip(ahead);
    return at_function(scanner);
}

/// Whether the name that starts there is used as a function, and lacks a φ or is not Autocode's.
bool is_misused_function(const Scanner& scanner, std::size_t at, const FunctionName& function) {
    const std::size_t end = at + function.name.size();
    const auto follows_letter = [&scanner](std::size_t place) {
        return place > 0 && is_letter(scanner.peek(place - 1)) && scanner.joined(place);
    };
    // One letter on either side may be a factor or the argument, as in xlogx. More make a word.
    if ((follows_letter(at) && (!function.is_ours || follows_letter(at - 1))) ||
        (follows_letter(end) && scanner.word_length(end) > 1) ||
        (function.is_ours &&
         ((at > 0 && is_phi_at(scanner, at - 1)) ||
          (at > 2 && scanner.peek(at - 3) == U'p' && is_phi_at(scanner, at - 3))))) {
        return false;
    }
    const char32_t next = scanner.peek(end);
    const bool has_argument = is_letter(next) || is_digit(next) || next == U'(' || next == U'π';
    // These are also likely products of indices, as in lnk - 1.
    if (function.name == U"ln" || function.name == U"min" || function.name == U"int") {
        return has_argument && !(is_index_letter(next) && scanner.joined(end));
    }
    return has_argument || next == U'-' || next == U'.';
}

/// Where the right-hand side starts, or 0 if the statement is no assignment.
std::size_t after_equals_sign(std::u32string_view line) {
    const std::size_t sign = line.find_first_of(U"=≈(,");
    return sign != line.npos && (line[sign] == U'=' || line[sign] == U'≈') ? sign + 1 : 0;
}

/// With the writer's own argument, if it is plain where that ends.
std::string remedy_for_function(const Scanner& scanner, std::size_t at,
                                const FunctionName& function, const Letters& letters) {
    const std::string remedy = as_remedy(function.remedy, scanner, letters);
    const std::size_t end = std::min(scanner.rest().find(U')', at), scanner.rest().size() - 1) + 1;
    Temporaries none;
    const std::optional<std::string> call = formula_in_autocode(
        scanner.written(scanner.offset() + at, scanner.offset() + end), true, letters, none);
    return call && remedy.find(*call) == std::string::npos
               ? fmt::format("{} Here, that is {}.", remedy, *call)
               : remedy;
}

std::optional<Diagnostic> advice_for_function(const Scanner& scanner, Severity severity,
                                              const Letters& letters) {
    for (std::size_t at = after_equals_sign(scanner.rest()); at < scanner.rest().size(); ++at) {
        const FunctionName* function = function_named_at(scanner, at);
        if (function == nullptr || !is_misused_function(scanner, at, *function)) {
            continue;
        }
        const bool is_error = severity == Severity::error;
        const char* const message =
            function->is_ours
                ? is_error ? "a function needs φ before its name: alone, {} is a product of letters"
                           : "without φ, {} is a product of letters"
            : is_error ? "Autocode has no function {}"
                       : "Autocode has no function {}, so this is a product of letters";
        return Diagnostic{severity, scanner.position(at),
                          fmt::format(fmt::runtime(message), encode_utf8(function->name)),
                          remedy_for_function(scanner, at, *function, letters)};
    }
    return std::nullopt;
}

} // namespace

std::optional<Diagnostic> advice_for_error(const Scanner& scanner, const Letters& letters) {
    const std::u32string_view line = scanner.rest();
    if (const std::size_t at = line.find(replacement_character); at != line.npos) {
        return replaced_byte_error(scanner.position(at));
    }
    // The statements of the moving-head file have brackets and messages of their own.
    if (line == U"repeat" || line == U"caption" || line == U"title" ||
        line.starts_with(U"intstep") || at_access_statement(scanner)) {
        return std::nullopt;
    }
    if (std::optional<Diagnostic> error = find_idiom(scanner)) {
        error->remedy = as_remedy(error->remedy, scanner, letters);
        return error;
    }
    return advice_for_function(scanner, Severity::error, letters);
}

std::optional<Diagnostic> advice_for_assignment(const Scanner& scanner) {
    const std::u32string_view line = scanner.rest();
    for (std::size_t at = line.find(U"pi"); at != line.npos; at = line.find(U"pi", at + 1)) {
        if (at == 0 || !is_letter(line[at - 1]) || !scanner.joined(at)) {
            return Diagnostic{Severity::warning, scanner.position(at),
                              "pi is the product of the indices p and i",
                              "For 3.14159… write π or $. For the product, write p*i."};
        }
    }
    return advice_for_function(scanner, Severity::warning, {});
}

std::optional<Diagnostic> advice_for_statement(const Scanner& scanner, const Statement& statement,
                                               const Letters& letters) {
    if (statement.as<Assignment>() == nullptr && statement.as<Call>() == nullptr &&
        statement.as<Jump>() == nullptr && statement.as<Check>() == nullptr) {
        return std::nullopt;
    }
    if (statement.advice) {
        return advice_for_function(scanner, Severity::warning, letters);
    }
    const std::u32string_view line = scanner.rest();
    const std::size_t right = std::min(line.find_first_of(U"=≈"), line.size() - 1) + 1;
    if (statement.as<Call>() != nullptr && right < line.size()) {
        const std::string letter =
            scanner.written(scanner.offset() + right, scanner.offset() + right + 1);
        if ((letter == "x" || letter == "f") && letters.assigned.contains(letter[0]) &&
            is_letter(scanner.peek(right + 1))) {
            return Diagnostic{
                Severity::warning, scanner.position(right),
                fmt::format("before a function's name, {} stands for φ, and does not multiply",
                            letter),
                fmt::format("To multiply, put the function's value in u first, and then write {}u. "
                            "If the function alone is meant, write φ or F.",
                            letter)};
        }
    }
    const bool to_index =
        statement.as<Assignment>() != nullptr && std::get_if<Index>(statement.target()) != nullptr;
    return to_index ? std::nullopt : advice_for_assignment(scanner);
}

std::optional<Diagnostic> advice_for_number(const Scanner& scanner, std::string_view digits,
                                            const Number& number) {
    const std::optional<PowerOfTen> ten = power_of_ten_after(scanner, number.value);
    const bool has_sign = !is_digit(scanner.peek(1));
    // Where e is not reserved, 1e3 is an error and needs no warning.
    if (!ten || (!has_sign && !scanner.e_reserved) ||
        scanner.position().column - number.position.column != std::ssize(digits)) {
        return std::nullopt;
    }
    const std::string tail = encode_utf8(scanner.rest().substr(0, ten->length));
    const std::string meaning =
        has_sign ? fmt::format("{} {} {}", tail[0], tail[1], tail.substr(2)) : tail;
    return Diagnostic{Severity::warning, number.position,
                      fmt::format("a number in a program has no power of ten: {0}{1} means {0}*{2}",
                                  digits, tail, meaning),
                      fmt::format("Write it out, as {}. If the variable {} is meant, write {}*{}.",
                                  written_out(std::string(digits), ten->power), tail[0], digits,
                                  meaning)};
}

} // namespace mercury::autocode
