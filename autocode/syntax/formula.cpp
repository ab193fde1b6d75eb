#include "autocode/syntax/formula.hpp"

#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parse_expression.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <cstdlib>
#include <fmt/ranges.h>

namespace mercury::autocode {
namespace {

std::vector<FunctionName> list_function_names() {
    const std::string arcsine = "Write u = φ sqrt(1 - xx), then z = φ arctan(u, x).";
    const std::string arccosine = "Write u = φ sqrt(1 - xx), then z = φ arctan(x, u).";
    std::vector<FunctionName> names{
        {U"√", "sqrt(", "Write z = φ sqrt(x)."},
        {U"ln", "log(", "Write z = φ log(x)."},
        {U"abs", "mod(", "Write z = φ mod(x)."},
        {U"floor", "intpt(", "Write z = φ intpt(x)."},
        {U"atan", "arctan(1, ", "Write z = φ arctan(1, x)."},
        {U"atan2", "", "For atan2(y, x), write z = φ arctan(x, y)."},
        {U"int", "", "For the whole number at or below x, write z = φ intpt(x)."},
        {U"sqr", "", "For the root, write z = φ sqrt(x). For the square, write z = xx."},
        {U"log10", "", "Write u = φ log(x), then z = 0.434294482u."},
        {U"asin", "", arcsine},
        {U"arcsin", "", arcsine},
        {U"acos", "", arccosine},
        {U"arccos", "", arccosine},
        {U"sinh", "", "Write u = φ exp(x), then z = 0.5u - 0.5/u."},
        {U"cosh", "", "Write u = φ exp(x), then z = 0.5u + 0.5/u."},
        {U"tanh", "", "Write u = φ exp(2x), then z = φ divide(u - 1, u + 1)."},
    };
    for (const Signature& function : signatures()) {
        if (function.routine <= Routine::last_numbered) {
            continue;
        }
        std::string plain(function.usage);
        plain.replace(plain.find("φ"), std::string_view("φ").size(), "F");
        // Elsewhere max(a, b, c) is the largest of three, which ours is not.
        const bool takes_values = function.pattern.find('g') == std::string_view::npos;
        names.push_back(
            {decode_utf8(function.name), takes_values ? std::string(function.name) + "(" : "",
             fmt::format("Write {}, or {}, as a statement of its own.{}", function.usage, plain,
                         function.routine == Routine::mod
                             ? " That is the absolute value. For the remainder of a over b, write "
                               "u = φ intpt(a/b), then z ≈ a - ub."
                             : ""),
             true});
    }
    return names;
}

/// Reads by recursive descent, and throws a SourceError wherever the meaning would be a guess.
class FormulaReader {
public:
    /// What a piece of Autocode is. Each may stand wherever a later one may.
    enum class Shape { factor, product, quotient, sum, function };

    FormulaReader(std::string_view formula, const Letters& letters, Temporaries& temporaries)
        : scanner_(formula, {}), letters_(letters), temporaries_(temporaries) {
        scanner_.pi_reserved = letters.reserved.contains(pi_letter);
        scanner_.e_reserved = letters.reserved.contains('e');
    }

    std::string read(Shape most) {
        const Part whole = sum();
        scanner_.expect_end();
        return as(most, whole);
    }

private:
    struct Part {
        std::string text;
        Shape shape = Shape::factor;
    };

    void require(bool is_clear) const {
        if (!is_clear) {
            scanner_.fail("the meaning is not clear");
        }
    }

    /// The part itself if it is simple enough, or else a spare variable that has been set to it.
    std::string as(Shape most, const Part& part) {
        if (part.shape <= most) {
            return part.text;
        }
        require(!temporaries_.spare.empty());
        const std::string variable = letter_name(temporaries_.spare.front(), true);
        temporaries_.spare.erase(0, 1);
        // Unrounded, or 5 - (2 + 3) would be below zero.
        const bool rounded = temporaries_.rounded && part.shape == Shape::function;
        temporaries_.lines.push_back(
            fmt::format("{} {} {}", variable, rounded ? "=" : "≈", part.text));
        return variable;
    }

    Part sum() {
        scanner_.accept(U"+");
        Part whole =
            scanner_.accept(U"-") ? Part{"-" + as(Shape::quotient, term()), Shape::sum} : term();
        while (scanner_.peek() == U'+' || scanner_.peek() == U'-') {
            const std::string left =
                as(Shape::sum, whole) + (scanner_.take() == U'+' ? " + " : " - ");
            whole = {left + as(Shape::quotient, term()), Shape::sum};
        }
        return whole;
    }

    bool at_operand() const {
        const char32_t next = scanner_.peek();
        return is_letter(next) || std::u32string_view(U"(φπ√").find(next) != std::u32string::npos;
    }

    Part term() {
        Part whole = power(false);
        for (bool divided = false;;) {
            const bool over = scanner_.accept(U"/");
            const bool side_by_side = !over && !scanner_.accept(U"*");
            if (side_by_side && !at_operand()) {
                return whole;
            }
            require(!side_by_side || !divided); // a/bc is read both ways.
            const std::string left = as(Shape::product, whole);
            const std::string right =
                as(over ? Shape::factor : Shape::product, power(side_by_side));
            const bool like_suffix =
                is_index_letter(static_cast<char32_t>(right.front())) &&
                (is_variable_letter(to_lower(static_cast<char32_t>(left.back()))) ||
                 left.ends_with("π"));
            const char* sign = over ? "/" : side_by_side && !like_suffix ? "" : "*";
            whole = {left + sign + right, over ? Shape::quotient : Shape::product};
            divided = over;
        }
    }

    /// Squares and cubes. x^2^3 is x^6 in some languages and x^8 in others, and is not read.
    Part power(bool side_by_side) {
        if (scanner_.accept(U"-")) {
            return {"-" + as(Shape::product, power(false)), Shape::sum};
        }
        const Part base = operand(side_by_side);
        const bool spelt = scanner_.accept(U"^") || scanner_.accept(U"**");
        const bool cube = scanner_.accept(spelt ? U"3" : U"³");
        if (!cube && !scanner_.accept(spelt ? U"2" : U"²")) {
            require(!spelt);
            return base;
        }
        require(!(spelt && at_operand() && scanner_.joined()));       // x^2n
        require(base.text != "e" || letters_.assigned.contains('e')); // It may be 2.718…
        const std::string factor = as(Shape::factor, base);
        return {factor + "*" + factor + (cube ? "*" + factor : ""), Shape::product};
    }

    Part operand(bool side_by_side) {
        if (scanner_.accept(U"(")) {
            const Part inner = sum();
            scanner_.expect(U')');
            // p(x) is likelier to be a function than a product, and 0(h)b a cycle.
            require(!side_by_side || (inner.shape == Shape::sum &&
                                      inner.text.find_first_of("+-", 1) != std::string::npos));
            return inner;
        }
        if (is_digit(scanner_.peek()) || scanner_.peek() == U'.') {
            return {number()};
        }
        const bool has_phi = accept_phi();
        if (const FunctionName* function = function_named_at(scanner_, 0)) {
            require(!side_by_side || function->name != U"mod"); // a mod b is a remainder.
            return call(*function);
        }
        require(!has_phi);
        if (at_pi(0)) {
            require(!letters_.assigned.contains('p'));
            scanner_.skip(2);
            return {"π"};
        }
        return {is_index_letter(scanner_.peek()) ? encode_utf8(scanner_.take()) : variable()};
    }

    bool at_pi(std::size_t ahead) const {
        return scanner_.rest().substr(ahead).starts_with(U"pi") && scanner_.word_length(ahead) == 2;
    }

    /// In x cos(a), Autocode takes the x for a φ. We take a small letter that is in use for itself.
    bool accept_phi() {
        if (!at_function(scanner_)) {
            return false;
        }
        const char32_t letter = scanner_.peek();
        const std::string written = scanner_.written(scanner_.offset(), scanner_.offset() + 1);
        if ((letter == U'x' || letter == U'f') && written != "F") {
            require(written != "X" && letters_.assigned.contains(static_cast<char>(letter)));
            return false;
        }
        scanner_.skip(phi_length(scanner_.rest()));
        return true;
    }

    Part call(const FunctionName& function) {
        require(!function.opening.empty());
        scanner_.skip(function.name.size());
        std::vector<std::string> arguments;
        if (scanner_.accept(U"(")) {
            do {
                arguments.push_back(as(Shape::sum, sum()));
            } while (scanner_.accept(U","));
            scanner_.expect(U')');
        } else {
            // Without brackets, only a single last factor is sure to be the whole argument.
            require(!scanner_.joined() || function.name == U"√");
            arguments.push_back(as(Shape::sum, operand(false)));
            require(scanner_.done() || scanner_.peek() == U')');
        }
        const bool of_slope = function.name == U"arctan" && arguments.size() == 1;
        return {fmt::format("φ {}{}{})", function.opening, of_slope ? "1, " : "",
                            fmt::join(arguments, ", ")),
                Shape::function};
    }

    std::string number() {
        const std::size_t start = scanner_.offset();
        const double value = std::get<Number>(parse_factor(scanner_)).value;
        const std::string written = scanner_.written(start, scanner_.offset());
        require(written.find_first_not_of("0123456789.") == std::string::npos);
        const std::optional<PowerOfTen> ten = power_of_ten_after(scanner_, value);
        scanner_.skip(ten ? ten->length : 0);
        return ten ? written_out(written, ten->power) : written;
    }

    std::string variable() {
        require(at_variable(scanner_));
        const char letter =
            scanner_.peek() == U'π' ? pi_letter : static_cast<char>(scanner_.peek());
        const bool reserved = letters_.reserved.contains(letter);
        const std::u32string_view bracket = scanner_.rest().substr(1, scanner_.rest().find(U')'));
        const bool before_algebra =
            bracket.starts_with(U'(') &&
            bracket.find_first_not_of(U"0123456789ijklmnopqrst+-*)", 1) != std::u32string::npos;
        if (before_algebra || function_named_at(scanner_, 1) != nullptr || at_pi(1)) {
            // f(x + 1) is likelier to be a function, and x(a + 1) may be a member of a table.
            require(!before_algebra || (letter != 'f' && letter != 'g' && !reserved));
            scanner_.skip(1);
            return letter_name(letter);
        }
        const std::size_t start = scanner_.offset();
        const bool joined = scanner_.joined(1);
        const Variable variable = parse_variable(scanner_);
        if (!variable.suffix) {
            return letter_name(letter, variable.primed);
        }
        // Where nothing is reserved, wt and a(i + 1) may be products, and e3 a power of ten.
        const bool is_plain = variable.suffix->is_constant()
                                  ? letter != 'e'
                                  : bracket.starts_with(U'(') && variable.suffix->lone_index();
        require(joined && (reserved || is_plain));
        return scanner_.written(start, scanner_.offset());
    }

    Scanner scanner_;
    const Letters& letters_;
    Temporaries& temporaries_;
};

} // namespace

const FunctionName* function_named_at(const Scanner& scanner, std::size_t ahead) {
    static const std::vector<FunctionName> names = list_function_names();
    const std::size_t letters = scanner.word_length(ahead);
    if (letters < 2 && scanner.peek(ahead) != U'√') {
        return nullptr;
    }
    const FunctionName* found = nullptr;
    for (const FunctionName& function : names) {
        const std::size_t length = function.name.size();
        if (scanner.rest().substr(ahead).starts_with(function.name) &&
            (found == nullptr || found->name.size() < length) &&
            (length <= std::max<std::size_t>(letters, 1) ||
             (is_digit(function.name.back()) && scanner.joined(ahead + letters)))) {
            found = &function;
        }
    }
    return found;
}

std::optional<PowerOfTen> power_of_ten_after(const Scanner& scanner, double number) {
    // 2d-3 is an everyday product, and so is 2e3 if e is reserved, but nobody writes a factor of 1.
    const bool has_sign = scanner.peek(1) == U'-' || scanner.peek(1) == U'+';
    const bool suspect = scanner.peek() == U'e' ? has_sign || number == 1 || !scanner.e_reserved
                                                : scanner.peek() == U'd' && has_sign && number == 1;
    const std::size_t first = has_sign ? 2 : 1;
    PowerOfTen ten{first};
    for (; suspect && is_digit(scanner.peek(ten.length)) && ten.length < first + 3; ++ten.length) {
        ten.power = 10 * ten.power + static_cast<int>(scanner.peek(ten.length) - U'0');
    }
    if (ten.length == first || is_digit(scanner.peek(ten.length)) ||
        scanner.peek(ten.length) == U'.') {
        return std::nullopt;
    }
    for (std::size_t at = 0; at < ten.length; ++at) {
        if (!scanner.joined(at)) {
            return std::nullopt; // Spaces show that the variable is meant.
        }
    }
    ten.power *= scanner.peek(1) == U'-' ? -1 : 1;
    return ten;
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

std::optional<std::string> formula_in_autocode(std::string_view formula, bool may_be_function,
                                               const Letters& letters, Temporaries& temporaries) {
    using Shape = FormulaReader::Shape;
    try {
        return FormulaReader(formula, letters, temporaries)
            .read(may_be_function ? Shape::function : Shape::sum);
    } catch (const SourceError&) {
        return std::nullopt;
    }
}

} // namespace mercury::autocode
