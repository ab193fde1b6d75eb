#include "ui/shared/debugger/formula.hpp"

#include "autocode/syntax/parse_expression.hpp"
#include "emu/fault.hpp"
#include "emu/languages/ferranti/running.hpp"
#include "emu/languages/written_form.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::debugger {
namespace {

using autocode::Group;
using autocode::Variable;

/// In small letters and without spaces, which mean nothing here, as in Autocode.
std::string compact(std::string_view text) {
    std::u32string result;
    for (const char32_t character : decode_utf8(text)) {
        if (plain(character) != U' ' && plain(character) != invisible) {
            result += to_lower(plain(character));
        }
    }
    return encode_utf8(result);
}

/// The N of `word(N)`, `word[N]` or `word N`.
std::optional<std::string_view> argument_of(std::string_view word, std::string_view text) {
    if (!text.starts_with(word) || text.size() == word.size()) {
        return std::nullopt;
    }
    text.remove_prefix(word.size());
    if ((text.front() == '(' && text.back() == ')') ||
        (text.front() == '[' && text.back() == ']')) {
        return text.substr(1, text.size() - 2);
    }
    return is_letter(static_cast<char32_t>(text.front())) ? std::nullopt : std::optional(text);
}

std::optional<double> lone_number(std::string_view text) {
    double number = 0;
    const auto [end, error] = real_from_chars(text.data(), text.data() + text.size(), number);
    const bool whole_text = error == std::errc{} && end == text.data() + text.size();
    return whole_text && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<Label> assembly_label(const Assembly& assembly, std::string_view name) {
    for (const auto& [label, address] : assembly.labels) {
        if (name == (is_digit(static_cast<char32_t>(label.front())) ? "v" : "") + compact(label)) {
            const auto at = static_cast<std::size_t>(address.value) % shorts_in_core;
            return Label{address, at % 4 == 0 && assembly.origins[at] == assembly.origins[at + 3]};
        }
    }
    return std::nullopt;
}

/// The routine may be left out if only one has such a label.
std::optional<Label> ferranti_label(const ferranti::Program& program, std::string_view name) {
    using Kind = ferranti::Symbol::Kind;
    const ferranti::Symbol* found = nullptr;
    for (const ferranti::Symbol& symbol : program.symbols) {
        if (symbol.kind == Kind::routine
                ? name == fmt::format("v/{}", symbol.number)
                : symbol.kind == Kind::label &&
                      (name == symbol.name() || name == fmt::format("v{}", symbol.number))) {
            if (found != nullptr) {
                throw BadInput(
                    fmt::format("{} could be {} or {}", name, found->name(), symbol.name()));
            }
            found = &symbol;
        }
    }
    if (found == nullptr) {
        return std::nullopt;
    }
    const ferranti::Chapter* chapter =
        found->chapter ? &program.chapters[*found->chapter] : nullptr;
    const ferranti::Item* item = chapter != nullptr ? chapter->item_at(found->address) : nullptr;
    return Label{found->address, item != nullptr && item->kind == ferranti::Item::Kind::number,
                 item != nullptr ? chapter : nullptr};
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
    if (const std::optional<std::string_view> written = argument_of("short", text)) {
        return Place::of(parse_address(*written, job));
    }
    if (const std::optional<std::string_view> written = argument_of("long", text)) {
        const ShortAddress address = parse_address(*written, job);
        if (address.value % 4 != 0) {
            throw BadInput("a long starts at an even address");
        }
        return Place::of(autocode::as_long(address));
    }
    if (text.starts_with('$') && text.size() > 1) {
        if (const std::optional<Place> place = find_register(text.substr(1))) {
            return place;
        }
        throw BadInput(fmt::format("there is no register {}: they are $a, $b0 to $b7, $s, $bt, "
                                   "$st, $t, $control and $switches",
                                   text));
    }
    // Machine code has no variables for a register's name to be taken for.
    return job.autocode() == nullptr ? find_register(text) : std::nullopt;
}

/// The group in any chapter, for a variable that the chapter in core has not reserved.
const Group* find_group_anywhere(const job::Job& job, char letter) {
    for (const autocode::Load& load : job.autocode()->loads) {
        for (const autocode::Chapter& chapter : load.chapters) {
            if (const Group* group = autocode::find_group(chapter.groups, letter)) {
                return group;
            }
        }
    }
    return nullptr;
}

void require_known(const autocode::Factor& factor, const job::Job& job, std::string_view text) {
    if (job.autocode() == nullptr && !std::holds_alternative<autocode::Number>(factor)) {
        throw BadInput(fmt::format("{} is not a label, a register, long(P.L) or short(P.L)", text));
    }
    if (const auto* variable = std::get_if<Variable>(&factor);
        variable != nullptr && variable->suffix &&
        find_group_anywhere(job, variable->letter) == nullptr) {
        throw BadInput(fmt::format("{0} takes no suffix, since the program has no {0} → line",
                                   autocode::letter_name(variable->letter)));
    }
}

autocode::Expression read_expression(std::string_view text, const job::Job& job) {
    try {
        autocode::Scanner scanner(text == "pi" ? "π" : text, {});
        scanner.pi_reserved =
            job.autocode() != nullptr && find_group_anywhere(job, autocode::pi_letter) != nullptr;
        autocode::Expression expression = autocode::parse_expression(scanner);
        scanner.expect_end();
        for (const autocode::Term& term : expression.terms) {
            for (const autocode::Factor& factor : term.factors) {
                require_known(factor, job, text);
            }
            require_known(term.divisor.value_or(autocode::Number{}), job, text);
        }
        return expression;
    } catch (const autocode::SourceError& error) {
        throw BadInput(error.what());
    }
}

std::optional<Place> unsuffixed_place(const autocode::Factor& factor) {
    if (const auto* index = std::get_if<autocode::Index>(&factor)) {
        return Place::index(index->letter);
    }
    if (const auto* variable = std::get_if<Variable>(&factor);
        variable != nullptr && !variable->suffix) {
        return Place::of(autocode::special_address(variable->letter, variable->primed));
    }
    return std::nullopt;
}

/// Works expressions out in the host's arithmetic, which is finer than the machine's.
class Reckoner {
public:
    Reckoner(const job::Job& job, const Machine& machine) : job_(job), machine_(machine) {}

    double value(const autocode::Expression& expression) const {
        double sum = 0;
        for (const autocode::Term& term : expression.terms) {
            double product = term.negative ? -1 : 1;
            for (const autocode::Factor& factor : term.factors) {
                product *= value(factor);
            }
            const double divisor = term.divisor ? value(*term.divisor) : 1;
            if (divisor == 0) {
                throw BadInput("division by zero");
            }
            sum += product / divisor;
        }
        return sum;
    }

    double value(Place at) const {
        return in_core(at) ? number_in_core(machine_.core, at) : to_number(at, peek(machine_, at));
    }

    std::optional<Place> place(const autocode::Factor& factor) const {
        const auto* variable = std::get_if<Variable>(&factor);
        return variable != nullptr && variable->suffix ? Place::of(main_address(*variable))
                                                       : unsuffixed_place(factor);
    }

private:
    double value(const autocode::Factor& factor) const {
        const std::optional<Place> at = place(factor);
        return at ? value(*at) : std::get<autocode::Number>(factor).value;
    }

    /// As in a program, a suffix may run on into the next group.
    LongAddress main_address(const Variable& variable) const {
        auto suffix = static_cast<double>(variable.suffix->constant);
        for (const autocode::IndexExpression::Term& term : variable.suffix->terms) {
            auto product = static_cast<double>(term.coefficient);
            for (const char letter : term.indices) {
                product *= value(Place::index(letter));
            }
            suffix += product;
        }
        const Group* group = autocode::find_group(groups_in_force(job_, machine_), variable.letter);
        const double address =
            (group != nullptr ? group : find_group_anywhere(job_, variable.letter))->first.value +
            suffix;
        if (!(address >= 0 && address < longs_in_core)) {
            throw BadInput(fmt::format("{}({}) lies outside the core",
                                       autocode::letter_name(variable.letter),
                                       format_number(suffix)));
        }
        return LongAddress{static_cast<int>(address)};
    }

    const job::Job& job_;
    const Machine& machine_;
};

struct Relation {
    std::string_view sign;
    std::array<bool, 3> accepts;
};

// A sign comes before any that is a part of it.
constexpr Relation relations[] = {
    {"==", {false, true, false}}, {"!=", {true, false, true}}, {">=", {false, true, true}},
    {"<=", {true, true, false}},  {"≠", {true, false, true}},  {"#", {true, false, true}},
    {"≥", {false, true, true}},   {"≤", {true, true, false}},  {"=", {false, true, false}},
    {">", {false, false, true}},  {"<", {true, false, false}},
};

const Relation* find_relation(std::string_view text) {
    for (const Relation& relation : relations) {
        if (text.find(relation.sign) != std::string_view::npos) {
            return &relation;
        }
    }
    return nullptr;
}

std::vector<std::string_view> split_at_and(std::string_view text) {
    std::vector<std::string_view> parts;
    for (;;) {
        const std::size_t word = text.find(" and ");
        const std::size_t at = std::min(word, text.find("&&"));
        parts.push_back(text.substr(0, at));
        if (at == std::string_view::npos) {
            return parts;
        }
        text.remove_prefix(at + (at == word ? 5 : 2));
    }
}

/// Rounding forces a sum's last bit to 1, so 1 + 1 is not quite 2, and a user means it to be.
constexpr double rounding_tolerance = 5e-8;

bool nearly_equal(double left, double right) {
    return std::abs(left - right) <= rounding_tolerance * std::abs(right) &&
           (left == right || left != std::floor(left) || right != std::floor(right));
}

} // namespace

std::optional<Label> find_label(std::string_view text, const job::Job& job) {
    return job.assembly() != nullptr   ? assembly_label(*job.assembly(), compact(text))
           : job.ferranti() != nullptr ? ferranti_label(*job.ferranti(), compact(text))
                                       : std::nullopt;
}

ShortAddress parse_address(std::string_view text, const job::Job& job) {
    const std::string written = compact(text);
    if (const std::optional<Label> label = find_label(written, job)) {
        return label->address;
    }
    try {
        const WrittenAddress address = parse_written_address(written);
        if (address.mediums < 0 || address.mediums >= shorts_in_core / 2) {
            throw BadInput(fmt::format("{} lies outside the core, which ends at 31.63", written));
        }
        return first_short(MediumAddress{address.mediums}) + (address.second_short ? 1 : 0);
    } catch (const WrittenError& error) {
        throw BadInput(error.what());
    }
}

Place parse_place(std::string_view text, const job::Job& job, const Machine& machine) {
    const std::optional<Place> place = Formula(text, job).place(job, machine);
    if (!place) {
        throw BadInput(fmt::format("{} is not one variable, index, register or address", text));
    }
    peek(machine, *place);
    return *place;
}

Formula::Formula(std::string_view text, const job::Job& job) {
    const std::string written = compact(text);
    number_ = lone_number(written);
    fixed_ = fixed_place(written, job);
    if (!number_ && !fixed_) {
        const std::optional<std::string_view> address = argument_of("aux", written);
        auxiliary_ = address.has_value();
        expression_ = read_expression(address.value_or(written), job);
        const std::optional<autocode::Factor> factor = expression_.lone_factor();
        fixed_ = factor && !auxiliary_ ? unsuffixed_place(*factor) : std::nullopt;
    }
}

double Formula::reckon(const job::Job& job, const Machine& machine) const {
    const Reckoner reckoner(job, machine);
    return fixed_ || auxiliary_ ? reckoner.value(*place(job, machine))
                                : reckoner.value(expression_);
}

std::optional<Place> Formula::place(const job::Job& job, const Machine& machine) const {
    if (fixed_ || number_) {
        return fixed_;
    }
    const Reckoner reckoner(job, machine);
    if (auxiliary_) {
        // As a routine takes an address: a little short of a whole number counts as that number.
        const double address = std::floor(reckoner.value(expression_) + 1.0 / 1024);
        if (!(std::abs(address) < 1e9)) {
            throw BadInput("that lies far outside the auxiliary store");
        }
        return Place::auxiliary(static_cast<int>(address));
    }
    const std::optional<autocode::Factor> factor = expression_.lone_factor();
    return factor ? reckoner.place(*factor) : std::nullopt;
}

Condition::Condition(std::string_view text, const job::Job& job) : text_(text) {
    if (text.empty()) {
        return;
    }
    for (const std::string_view part : split_at_and(text)) {
        const Relation* relation = find_relation(part);
        if (relation == nullptr) {
            throw BadInput("a condition compares two values with = ≠ > ≥ < or ≤, as in i = 3");
        }
        const std::size_t at = part.find(relation->sign);
        comparisons_.push_back({Formula(part.substr(0, at), job),
                                Formula(part.substr(at + relation->sign.size()), job),
                                relation->accepts});
    }
    make_sieve(comparisons_.front());
}

void Condition::make_sieve(const Comparison& first) {
    const bool reversed = first.left.number_.has_value();
    const std::optional<Place>& place = (reversed ? first.right : first.left).fixed_;
    const std::optional<double>& number = (reversed ? first.left : first.right).number_;
    if (place && in_core(*place) && number) {
        const double margin = 2 * rounding_tolerance * std::abs(*number);
        sieve_ = {*place, first.accepts[reversed ? 2 : 0] ? -HUGE_VAL : *number - margin,
                  first.accepts[reversed ? 0 : 2] ? HUGE_VAL : *number + margin};
    }
}

bool Condition::test(const job::Job& job, const Machine& machine) const {
    try {
        for (const Comparison& each : comparisons_) {
            const double left = each.left.value(job, machine);
            const double right = each.right.value(job, machine);
            if (!each.accepts[nearly_equal(left, right) ? 1 : left < right ? 0 : 2]) {
                return false;
            }
        }
        return true;
    } catch (const BadInput&) {
        return true;
    }
}

bool Condition::holds_exactly(const job::Job& job, const Machine& machine) const {
    const auto as_held = [&](const Formula& formula) {
        const double number = formula.value(job, machine);
        const std::optional<Word> word = nearest_word(number);
        return word ? to_double(*word) : number;
    };
    return ranges::all_of(comparisons_, [&](const Comparison& each) {
        const double left = as_held(each.left);
        const double right = as_held(each.right);
        return each.accepts[left == right ? 1 : left < right ? 0 : 2];
    });
}

void require_in_core(std::string_view text, const job::Job& job, const Machine& machine) {
    if (const std::optional<Label> label = find_label(text, job);
        label && label->chapter != nullptr &&
        label->chapter != ferranti::chapter_at(*job.ferranti(), machine.core,
                                               autocode::as_medium(label->address))) {
        throw BadInput(
            fmt::format("{} is in chapter {}, which is not in core", text, label->chapter->number));
    }
}

std::string evaluate(std::string_view text, const job::Job& job, const Machine& machine) {
    if (find_relation(text) == nullptr) {
        require_in_core(text, job, machine);
        return format_number(Formula(text, job).value(job, machine));
    }
    const Condition condition(text, job);
    const bool truth = condition.holds_exactly(job, machine);
    return fmt::format(
        "{}{}", truth,
        truth == condition.holds(job, machine) ? "" : " (the two sides differ only by rounding)");
}

} // namespace mercury::debugger
