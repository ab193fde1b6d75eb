#include "ui/shared/debugger/formula.hpp"

#include "autocode/runtime/loader.hpp"
#include "autocode/runtime/native_call.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/debugger/place_names.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace mercury::debugger {
namespace {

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

} // namespace

std::string on_one_line(std::string_view text) {
    std::string joined;
    for (const std::string_view line : split_lines(text)) {
        joined += std::string(line.substr(0, line.find("//"))) + ' ';
    }
    std::replace(joined.begin(), joined.end(), '\r', ' ');
    joined.erase(joined.find_last_not_of(" \t?") + 1);
    return joined;
}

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
    : checking_(notation == Notation::autocode ? job.input().checking : autocode::Checking::off) {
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
    Diagnostics own_warnings;
    read_autocode(line, job, warnings != nullptr ? *warnings : own_warnings);
    if (number && !own_warnings.empty()) {
        throw BadFormula(own_warnings.front());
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

double Formula::evaluate(const job::Job& job, const Machine& machine, Diagnostics* warnings) const {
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
        return autocode_->value({*job.autocode(), machine, checking_, warnings});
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

} // namespace mercury::debugger
