#include "ui/shared/debugger/formula.hpp"

#include "autocode/runtime/loader.hpp"
#include "autocode/runtime/native_call.hpp"
#include "autocode/translate/index_code.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace mercury::debugger {
namespace {

using Relation = autocode::Condition::Relation;

/// Without its comments, or a ? at the end. Each character that is left keeps its column.
std::string on_one_line(std::string_view text) {
    std::string joined;
    for (const std::string_view line : split_lines(text)) {
        joined += std::string(line.substr(0, line.find("//"))) + ' ';
    }
    std::replace(joined.begin(), joined.end(), '\r', ' ');
    joined.erase(joined.find_last_not_of(" \t?") + 1);
    return joined;
}

/// Whether the text begins with the suffix of a variable that the program has reserved.
bool begins_with_suffix(std::string_view text, char letter, const job::Job& job) {
    const autocode::Group* group =
        job.autocode() != nullptr ? autocode::group_anywhere(*job.autocode(), letter) : nullptr;
    double suffix = 0;
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    real_from_chars(digits.data(), digits.data() + digits.size(), suffix);
    return group != nullptr && suffix < group->count &&
           !text.substr(digits.size()).starts_with('.');
}

/// The N of `word(N)` or `word[N]`, or of `word N` unless that is a product in this program.
std::optional<std::string_view> argument_of(std::string_view word, std::string_view text,
                                            const job::Job& job) {
    if (!text.starts_with(word) || text.size() == word.size()) {
        return std::nullopt;
    }
    text.remove_prefix(word.size());
    if (text.front() == '(' || text.front() == '[') {
        if (text.back() != (text.front() == '(' ? ')' : ']')) {
            throw BadInput(
                fmt::format("{}(…) stands alone, and is not part of an expression", word));
        }
        return text.substr(1, text.size() - 2);
    }
    const bool address = is_digit(static_cast<char32_t>(text.front()))
                             ? !begins_with_suffix(text, word.back(), job)
                             : job.autocode() == nullptr && text.front() == '-';
    return address ? std::optional(text) : std::nullopt;
}

/// A number alone, which may have a power of ten.
std::optional<double> lone_number(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    const std::optional<double> number = number_in<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

/// Whether the program has the variable that `2e3` or `2e-3` would name in Autocode. Nobody writes
/// a factor of 1, so `1e-6` is always a number.
bool names_a_variable(std::string_view number, const job::Job& job) {
    const std::size_t e = number.find('e');
    if (e == std::string_view::npos) {
        return false;
    }
    if (is_digit(static_cast<char32_t>(number[e + 1]))) {
        return begins_with_suffix(number.substr(e + 1), 'e', job);
    }
    return !number.starts_with("1e") && !number.starts_with("-1e") &&
           program_names(job, Place::of(autocode::special_address('e')));
}

std::optional<Place> find_register(std::string_view name) {
    name = name == "s" || name == "sac" ? "b7" : name == "pc" ? "control" : name;
    const auto found = ranges::find(register_names, name);
    if (found == register_names.end()) {
        return std::nullopt;
    }
    return Place::of(static_cast<Register>(found - register_names.begin()));
}

std::optional<Place> fixed_place(std::string_view text, const job::Job& job) {
    if (const std::optional<Label> label = find_label(text, job)) {
        return label->is_long ? Place::of(autocode::as_long(label->address))
                              : Place::of(label->address);
    }
    if (const std::optional<std::string_view> written = argument_of("short", text, job)) {
        return Place::of(parse_address(*written, job));
    }
    if (const std::optional<std::string_view> written = argument_of("long", text, job)) {
        const ShortAddress address = parse_address(*written, job);
        if (address.value % 4 != 0) {
            throw BadInput("a long starts at an even address");
        }
        return Place::of(autocode::as_long(address));
    }
    if (text == "pi" && job.autocode() != nullptr && !program_names(job, Place::index('p'))) {
        return Place::of(autocode::special_address(autocode::pi_letter));
    }
    if (text.starts_with('$')) {
        return find_register(text.substr(1));
    }
    // Machine code has no variables for a register's name to be taken for.
    return job.autocode() == nullptr ? find_register(text) : std::nullopt;
}

/// As a routine takes an address: a little short of a whole number counts as that number.
Place auxiliary_place(Word address) {
    const double whole = autocode::whole_part(address);
    if (std::abs(whole) >= 1e9) {
        throw BadInput("that lies far outside the auxiliary store");
    }
    return Place::auxiliary(static_cast<int>(whole));
}

/// What the work returns. A fault in it becomes a BadFormula.
template <class Work>
auto without_faults(const Work& work) {
    try {
        return work();
    } catch (const Fault& fault) {
        throw BadFormula({Severity::error, {}, fault.what(), fault.remedy});
    }
}

/// Machine code has no Autocode of its own, so its constants are worked out in an empty program.
struct EmptyProgram {
    EmptyProgram() { autocode::install(machine, program); }

    autocode::Program program = autocode::translate("");
    Machine machine;
};

/// The two sides of one comparison, each with its characters in their own columns.
struct Sides {
    std::string left;
    char32_t sign = U'=';
    std::string right{};
};

constexpr std::u32string_view relation_signs = U"=≠>≥<≤";

/// Empty, if the text compares nothing. An = at the very start asks for rounding.
std::vector<Sides> split_comparisons(std::string_view text) {
    constexpr std::size_t nowhere = std::u32string_view::npos;
    const std::string line = on_one_line(text);
    const std::u32string characters = decode_utf8(line);
    const autocode::Scanner scanner(line, {});
    const std::u32string_view signs = scanner.rest();
    const auto column = [&](std::size_t at) {
        return static_cast<std::size_t>(scanner.position(at).column - 1);
    };
    const auto part = [&](std::size_t from, std::size_t to) {
        return std::string(column(from), ' ') +
               encode_utf8(characters.substr(column(from), column(to) - column(from)));
    };

    std::vector<Sides> all;
    std::size_t start = 0;
    for (std::size_t at = signs.find_first_of(relation_signs, 1); at != nowhere;) {
        all.push_back({part(start, at), signs[at]});
        start = at + (signs.substr(at).starts_with(U"==") ? 2 : 1);
        at = signs.find_first_of(relation_signs, start);
        if (at == nowhere) {
            all.back().right = part(start, signs.size());
            break;
        }
        // The letters a, n and d may be part of a side too, so a word by itself is preferred.
        const std::u32string_view before = signs.substr(0, at);
        std::size_t joint = before.find(U"&&", start);
        for (std::size_t word = before.find(U"and", start + 1); word != nowhere;
             word = before.find(U"and", word + 1)) {
            const bool alone = column(word) > column(word - 1) + 1 &&
                               column(word + 3) > column(word + 2) + 1 && word + 3 < at;
            joint = joint == nowhere || (alone && signs[joint] != U'&') ? word : joint;
        }
        if (joint == nowhere) {
            throw BadInput("comparisons are joined by and, as in i = 3 and x > 0.5");
        }
        all.back().right = part(start, joint);
        start = joint + (signs[joint] == U'&' ? 2 : 3);
    }
    return all;
}

/// Rounding forces a sum's last bit to 1, so 1 + 1 is not quite 2, and a user means it to be.
constexpr double rounding_tolerance = 5e-8;
/// The machine may take a smaller difference than this for 0.
constexpr double least_difference = 0x1p-255;

} // namespace

BadFormula::BadFormula(Diagnostic fault)
    : BadInput(fault.remedy.empty() ? fault.message : fault.message + ". " + fault.remedy),
      diagnostic(std::move(fault)) {}

Place parse_place(std::string_view text, const job::Job& job, const Machine& machine) {
    const std::optional<Place> place = Formula(text, job).place(job, machine);
    if (!place) {
        throw BadInput(fmt::format("{} is not one variable, index, register or address", text));
    }
    peek(machine, *place);
    return *place;
}

Formula::Formula(std::string_view text, const job::Job& job, Notation notation,
                 Diagnostics* warnings)
    : check_(notation == Notation::autocode && job.input().check) {
    std::string line = on_one_line(text);
    std::optional<double> number;
    if (notation == Notation::debugger) {
        const std::string written = compact(line);
        number = lone_number(line);
        const bool only_a_number =
            number && written.find('e') != std::string::npos && !names_a_variable(written, job);
        number_ = only_a_number ? number : std::nullopt;
        fixed_ = fixed_place(written, job);
        if (number_ || fixed_) {
            return;
        }
        if (const std::optional<std::string_view> address = argument_of("aux", written, job)) {
            auxiliary_ = true;
            line = *address;
        }
    }
    Diagnostics doubts;
    read_autocode(line, job, warnings != nullptr ? *warnings : doubts);
    if (number && !doubts.empty()) {
        throw BadFormula(doubts.front());
    }
}

void Formula::read_autocode(std::string_view text, const job::Job& job, Diagnostics& warnings) {
    const std::string written = compact(text);
    if (written.starts_with("print")) {
        throw BadInput("print is a word of Autocode, and has no value: give the value alone");
    }
    const auto unknown = [&] {
        return BadInput(
            written.starts_with('$')
                ? fmt::format("there is no register {}: they are $a, $b0 to $b7, $s, $bt, $st, $t, "
                              "$control and $switches",
                              written)
                : fmt::format("{} is not a label, a register, long(P.L) or short(P.L)", written));
    };
    std::optional<EmptyProgram> empty;
    try {
        autocode_.emplace(text, job.autocode() ? *job.autocode() : empty.emplace().program,
                          warnings);
    } catch (const autocode::SourceError& error) {
        const bool one_word = written.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_",
                                                        1) == std::string::npos;
        if (one_word && !written.empty() && (empty || written[0] == '$')) {
            throw unknown();
        }
        throw BadFormula(error.diagnostic);
    }
    if (empty && !autocode_->is_constant()) {
        throw unknown();
    }

    const autocode::Expression* expression = autocode_->expression();
    const std::optional<autocode::Factor> factor =
        expression != nullptr ? expression->lone_factor() : std::nullopt;
    if (empty) {
        number_ = to_double(without_faults([&] {
            return autocode_->value({empty->program, empty->machine});
        }));
    } else if (!factor) {
        return;
    } else if (const auto* number = std::get_if<autocode::Number>(&*factor)) {
        number_ = to_double(to_word(number->value));
    } else if (const auto* index = std::get_if<autocode::Index>(&*factor)) {
        fixed_ = Place::index(index->letter);
    } else if (const auto& variable = std::get<autocode::Variable>(*factor); !variable.suffix) {
        fixed_ = Place::of(autocode::special_address(variable.letter, variable.primed));
    }
    if (auxiliary_) {
        fixed_ = number_ ? std::optional(auxiliary_place(to_word(*number_))) : std::nullopt;
        number_.reset();
    }
}

double Formula::reckon(const job::Job& job, const Machine& machine, Diagnostics* warnings) const {
    return fixed_ ? to_number(*fixed_, peek(machine, *fixed_))
                  : to_double(word(job, machine, warnings));
}

Word Formula::word(const job::Job& job, const Machine& machine, Diagnostics* warnings) const {
    if (number_) {
        // Only a limit in a condition, such as 1e100, is beyond the machine's range.
        constexpr double largest = to_double(Word{(1 << fraction_bits) - 1, max_exponent});
        return nearest_word(*number_).value_or(to_word(std::copysign(largest, *number_)));
    }
    if (fixed_ || auxiliary_) {
        const Place at = *place(job, machine);
        const Contents contents = peek(machine, at);
        return at.holds_long() ? std::get<Word>(contents) : to_word(to_number(at, contents));
    }
    return without_faults([&] {
        return autocode_->value({*job.autocode(), machine, check_, warnings});
    });
}

std::optional<Place> Formula::place(const job::Job& job, const Machine& machine) const {
    if (fixed_ || number_) {
        return fixed_;
    }
    return without_faults([&]() -> std::optional<Place> {
        const autocode::Evaluator::Context context{*job.autocode(), machine};
        if (auxiliary_) {
            return auxiliary_place(autocode_->value(context));
        }
        const autocode::Expression* expression = autocode_->expression();
        if (const auto factor = expression != nullptr ? expression->lone_factor() : std::nullopt) {
            return Place::of(
                autocode::Evaluator::address_of(std::get<autocode::Variable>(*factor), context));
        }
        return std::nullopt;
    });
}

Condition::Condition(std::string_view text, const job::Job& job, Notation notation,
                     Diagnostics* warnings)
    : text_(text) {
    if (compact(text).empty()) {
        text_.clear();
        return;
    }
    for (const Sides& sides : split_comparisons(text)) {
        Formula left(sides.left, job, notation, warnings);
        add(std::move(left), sides.sign, Formula(sides.right, job, notation, warnings), job,
            warnings);
    }
    if (comparisons_.empty()) {
        throw BadInput("a condition compares two values with = ≠ > ≥ < or ≤, as in i = 3");
    }
    make_sieve(comparisons_.front());
}

void Condition::add(Formula left, char32_t sign, Formula right, const job::Job& job,
                    Diagnostics* warnings) {
    // As in a program, a number that is compared with one index wraps as the index does.
    const auto expression = [](const Formula& side) {
        return side.autocode_ && !side.auxiliary_ ? side.autocode_->expression() : nullptr;
    };
    if (expression(left) != nullptr && expression(right) != nullptr) {
        autocode::Chapter chapter;
        Diagnostics unheard;
        autocode::ChapterCode code(chapter, warnings != nullptr ? *warnings : unheard);
        if (const auto sides = as_index_comparison(code, *expression(left), *expression(right))) {
            const auto formula = [&](const autocode::IndexExpression& side) {
                return Formula(side.is_constant() ? std::to_string(side.constant)
                                                  : std::string(1, *side.lone_index()),
                               job);
            };
            left = formula(sides->first);
            right = formula(sides->second);
        }
    }

    const Relation relation = autocode::put_in_order(left, sign, right);
    const std::array accepts{relation == Relation::unequal,
                             relation == Relation::equal || relation == Relation::at_least,
                             relation != Relation::equal};
    comparisons_.push_back({std::move(left), relation, std::move(right), accepts});
}

void Condition::make_sieve(const Comparison& first) {
    const bool reversed = first.left.number_.has_value();
    const std::optional<Place>& place = (reversed ? first.right : first.left).fixed_;
    const std::optional<double>& number = (reversed ? first.left : first.right).number_;
    if (place && in_core(*place) && number) {
        const double margin = 2 * (rounding_tolerance * std::abs(*number) + least_difference);
        prefilter_ = {*place, first.accepts[reversed ? 2 : 0] ? -HUGE_VAL : *number - margin,
                      first.accepts[reversed ? 0 : 2] ? HUGE_VAL : *number + margin};
    }
}

bool Condition::test(const job::Job& job, const Machine& machine) const {
    try {
        for (const Comparison& each : comparisons_) {
            const double left = each.left.value(job, machine);
            const double right = each.right.value(job, machine);
            const double difference = std::abs(left - right);
            const bool equal =
                difference <= rounding_tolerance * std::abs(right) &&
                (left == right || left != std::floor(left) || right != std::floor(right));
            if (!(equal                           ? each.accepts[1]
                  : difference < least_difference ? each.holds_exactly(job, machine)
                                                  : each.accepts[left < right ? 0 : 2])) {
                return false;
            }
        }
        return true;
    } catch (const BadInput&) {
        return true;
    }
}

bool Condition::Comparison::holds_exactly(const job::Job& job, const Machine& machine) const {
    return autocode::jump_is_taken(left.word(job, machine), relation, right.word(job, machine));
}

bool Condition::holds_exactly(const job::Job& job, const Machine& machine) const {
    return ranges::all_of(comparisons_,
                          [&](const Comparison& each) { return each.holds_exactly(job, machine); });
}

bool is_condition(std::string_view text) {
    return !split_comparisons(text).empty();
}

Answer evaluate(std::string_view text, const job::Job& job, const Machine& machine,
                Notation notation) {
    Answer answer;
    if (!is_condition(text)) {
        require_in_core(text, job, machine);
        answer.number =
            Formula(text, job, notation, &answer.warnings).value(job, machine, &answer.warnings);
        answer.text = format_number(*answer.number);
        return answer;
    }
    const Condition condition(text, job, notation, &answer.warnings);
    const bool truth = condition.holds_exactly(job, machine);
    answer.text = fmt::format(
        "{}{}", truth,
        truth == condition.holds(job, machine) ? "" : " (the two sides differ only by rounding)");
    return answer;
}

} // namespace mercury::debugger
