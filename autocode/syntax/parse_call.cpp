#include "autocode/syntax/parse_call.hpp"

#include "autocode/syntax/parse_expression.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

const Signature& take_signature(Scanner& scanner, Result wanted) {
    scanner.skip(phi_length(scanner.rest()));
    const Signature* signature = find_signature(scanner.rest(), wanted);
    if (signature == nullptr) {
        scanner.fail("there is no such function",
                     "After φ comes sqrt, sin, cos, tan, exp, log, mod, intpt, frpt, sign, divide, "
                     "radius, arctan, parity, poly, max, min, 1 to 28, 30 to 34, or 40 to 42.");
    }
    scanner.skip(signature->name.size());
    return *signature;
}

std::string form_of(const Signature& signature) {
    return fmt::format("The form is {}.", signature.usage);
}

Argument value_argument(Scanner& scanner) {
    return {Argument::Kind::value, parse_expression(scanner)};
}

Argument place_argument(const Factor& place) {
    return {Argument::Kind::place, Expression::of(place)};
}

void parse_arguments(Scanner& scanner, const Signature& signature, Call& call) {
    for (const char item : signature.pattern) {
        if (item == 'e') {
            call.arguments.push_back(value_argument(scanner));
        } else if (item == 'i') {
            call.arguments.push_back(place_argument(parse_index(scanner)));
        } else if (item == 'v' || item == 'g') {
            const Variable variable = parse_variable(scanner);
            if (item == 'g' && !variable.suffix) {
                throw SourceError(variable.position, "this must be a main variable, with a suffix");
            }
            call.arguments.push_back(place_argument(variable));
        } else if (item == ')' && scanner.peek() == U'(') {
            parse_factor(scanner); // It has the words for a bracket out of place.
        } else {
            scanner.expect(static_cast<char32_t>(item));
        }
    }
}

Call parse_rest_of_call(Scanner& scanner, const Signature& signature, Call call) {
    call.routine = signature.routine;
    // The rounding of the machine must not move an address or a dimension.
    call.rounded = call.rounded && signature.routine > Routine::last_numbered;
    try {
        parse_arguments(scanner, signature, call);
    } catch (SourceError& error) {
        if (error.diagnostic.remedy.empty()) {
            error.diagnostic.remedy = form_of(signature);
        }
        throw;
    }
    if (!scanner.done() && signature.result != Result::none) {
        scanner.fail("a function must be the whole of the right-hand side",
                     "Put its result in a variable, and do the rest on the next line.");
    }
    scanner.expect_end(form_of(signature));
    return call;
}

constexpr std::string_view pair_forms = "A complex pair is written (u, v) = (a, b) * (c, d), and a "
                                        "double-length one with two brackets.";

void parse_pair(Scanner& scanner, bool doubled, Argument::Kind kind, Call& call) {
    for (const char32_t sign : std::u32string_view(doubled ? U"((e,e))" : U"(e,e)")) {
        if (sign != U'e') {
            scanner.expect(sign, pair_forms);
        } else if (kind == Argument::Kind::place) {
            call.arguments.push_back(place_argument(parse_variable(scanner)));
        } else {
            call.arguments.push_back(value_argument(scanner));
        }
    }
}

Routine parse_complex_function(Scanner& scanner) {
    const Position position = scanner.position();
    switch (take_signature(scanner, Result::variable).routine) {
    case Routine::sqrt:
        return Routine::complex_sqrt;
    case Routine::exp:
        return Routine::complex_exp;
    case Routine::log:
        return Routine::complex_log;
    default:
        throw SourceError(position, "the functions of a complex pair are φ sqrt, φ exp and φ log");
    }
}

} // namespace

std::size_t phi_length(std::u32string_view text) {
    if (text.starts_with(U"phi")) {
        return 3;
    }
    return text.find_first_of(U"φfx") == 0 ? 1 : 0;
}

const Signature* find_signature(std::u32string_view text, Result wanted) {
    const Signature* found = nullptr;
    for (const Signature& signature : signatures()) {
        const std::size_t length = signature.name.size();
        if (text.size() < length ||
            !std::equal(signature.name.begin(), signature.name.end(), text.begin())) {
            continue;
        }
        const bool cut_short = is_digit(text[0]) && text.size() > length && is_digit(text[length]);
        if (!cut_short && (found == nullptr || signature.result == wanted)) {
            found = &signature;
        }
    }
    return found;
}

bool at_function(const Scanner& scanner) {
    const std::size_t length = phi_length(scanner.rest());
    if (length == 0 || scanner.peek() == U'φ') {
        return length != 0;
    }
    const Signature* signature = find_signature(scanner.rest().substr(length));
    return signature != nullptr && scanner.peek(length + signature->name.size()) == U'(';
}

Call parse_function(Scanner& scanner, const Factor& left, bool rounded) {
    const Position position = scanner.position();
    const auto* variable = std::get_if<Variable>(&left);
    const auto* index = std::get_if<Index>(&left);
    const Signature& signature =
        take_signature(scanner, index != nullptr ? Result::index : Result::variable);
    if (signature.result == Result::none) {
        throw SourceError(position, fmt::format("φ{} gives no value to assign", signature.name),
                          form_of(signature));
    }
    Call call;
    call.rounded = rounded;
    if (signature.result == Result::address) {
        call.arguments.push_back({Argument::Kind::value, Expression::of(left)});
    } else if (signature.result == Result::variable && variable != nullptr) {
        call.target = *variable;
    } else if (signature.result == Result::index && index != nullptr) {
        call.target = *index;
    } else {
        throw SourceError(position,
                          fmt::format("φ {} needs {} on the left", signature.name,
                                      signature.result == Result::variable
                                          ? "a variable (a to h, u to z)"
                                          : "an index (i to t)"),
                          form_of(signature));
    }
    call.unrounded_within = !rounded && (signature.routine == Routine::poly ||
                                         signature.routine <= Routine::last_numbered);
    return parse_rest_of_call(scanner, signature, std::move(call));
}

std::optional<Statement::Body> parse_function_line(Scanner& scanner) {
    const std::u32string_view line = scanner.rest();
    const std::size_t length = phi_length(line);
    const bool stands_for_phi = length != 0 && find_signature(line.substr(length)) != nullptr &&
                                line.find_first_of(U"=≈→") == std::u32string_view::npos;
    if (scanner.peek() != U'φ' && !stands_for_phi) {
        return std::nullopt;
    }
    const Position position = scanner.position();
    const Signature& signature = take_signature(scanner, Result::none);
    if (scanner.done() && signature.routine > Routine::last_numbered) {
        return Quickie{&signature};
    }
    if (signature.result != Result::none) {
        throw SourceError(position, "this function needs something on the left of an equals sign",
                          form_of(signature));
    }
    return parse_rest_of_call(scanner, signature, {});
}

Call parse_pair_statement(Scanner& scanner) {
    const bool doubled = scanner.peek(1) == U'(';
    Call call;
    parse_pair(scanner, doubled, Argument::Kind::place, call);
    call.rounded = !scanner.accept(U"≈");
    if (call.rounded) {
        scanner.expect(U'=', pair_forms);
    }

    // The operations follow each copy routine in the order + - * /.
    constexpr std::u32string_view operations = U"+-*/";
    call.routine = doubled ? Routine::double_copy : Routine::complex_copy;
    if (!doubled && at_function(scanner)) {
        call.routine = parse_complex_function(scanner);
        parse_pair(scanner, doubled, Argument::Kind::value, call);
    } else {
        if (scanner.rest().starts_with(U"1/")) {
            const Position position = scanner.position();
            scanner.skip(1);
            for (const double part : {1.0, 0.0}) {
                call.arguments.push_back(
                    {Argument::Kind::value, Expression::of(Number{part, position})});
            }
        } else {
            parse_pair(scanner, doubled, Argument::Kind::value, call);
        }
        if (const std::size_t operation = operations.find(scanner.peek());
            operation != std::u32string_view::npos) {
            scanner.skip(1);
            call.routine =
                static_cast<Routine>(static_cast<std::size_t>(call.routine) + 1 + operation);
            parse_pair(scanner, doubled, Argument::Kind::value, call);
        }
    }
    scanner.expect_end("A statement on pairs has one operation.");
    return call;
}

Call parse_print(Scanner& scanner) {
    constexpr std::string_view form = "Write print (x) m, n for m digits before the point and n "
                                      "after; m = 0 gives floating form.";
    Call call{Routine::print};
    scanner.expect(U'(', form);
    call.arguments.push_back(value_argument(scanner));
    if (scanner.peek() == U'(') {
        parse_factor(scanner);
    }
    const bool inside = scanner.accept(U",");
    if (!inside) {
        scanner.expect(U')', form);
        scanner.accept(U",");
    }
    if (scanner.done()) {
        scanner.fail("print needs to be told how many digits to give", form);
    }
    call.arguments.push_back(value_argument(scanner));
    scanner.expect(U',', form);
    call.arguments.push_back(value_argument(scanner));
    if (inside) {
        scanner.expect(U')', form);
    }
    scanner.expect_end(form);
    return call;
}

Call parse_read(Scanner& scanner) {
    constexpr std::string_view form = "Write read (x) or read (i), one to a line.";
    scanner.expect(U'(', form);
    Call call{Routine::read_number};
    if (is_index_letter(scanner.peek())) {
        call.routine = Routine::read_index;
        call.target = parse_index(scanner);
    } else {
        call.target = parse_variable(scanner);
    }
    scanner.expect(U')', form);
    scanner.expect_end(form);
    return call;
}

} // namespace mercury::autocode
