#include "autocode/translate/guard.hpp"

#include "emu/word.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

Short last_ten_bits(double whole) {
    return to_short(static_cast<int>(std::fmod(whole, 1024)));
}

/// Completes a message with what lies at the suffix.
Diagnostic straying(const std::string& message, const Group& group, double suffix,
                    std::span<const Group> groups) {
    const std::string letter = letter_name(group.letter);
    const LongAddress address{last_ten_bits(group.first.value + suffix)};
    std::string found = name_of(address, groups);
    if (found.empty()) {
        found = address < first_long(first_variable_page) ? "among the program's own orders"
                                                          : "a place that is not reserved";
    }
    return {Severity::warning,
            {},
            suffix < 0 ? fmt::format("{}, so {}({:.10g}) is {}", message, letter, suffix, found)
                       : fmt::format("{}, so {}{:.10g} is {}", message, letter, suffix, found),
            suffix >= 0 && suffix < main_variable_count
                ? fmt::format("Reserve more, with {} → {:.10g} or above, or keep the suffix within "
                              "the group.",
                              letter, suffix)
                : fmt::format("Keep the suffix from 0 to {}.", group.count - 1)};
}

} // namespace

Diagnostic stray_suffix(const Group& group, double suffix, std::span<const Group> groups) {
    return straying(fmt::format("the suffix is {1:.10g}, and only {0}0 to {0}{2} are reserved",
                                letter_name(group.letter), suffix, group.count - 1),
                    group, suffix, groups);
}

Diagnostic stray_run(const Group& group, double suffix, std::span<const Group> groups) {
    return straying(
        fmt::format(fmt::runtime(suffix < 0
                                     ? "these words start before {0}0"
                                     : "these words run past {0}{1}, the last of their group"),
                    letter_name(group.letter), group.count - 1),
        group, suffix, groups);
}

Diagnostic wrapped_index(double value) {
    return {Severity::warning,
            {},
            fmt::format("{:.10g} does not fit in an index, which holds -512 to 511, so it wraps "
                        "round to {}",
                        value, to_signed(last_ten_bits(value))),
            "Keep a number of this size in a variable, a to h or u to z."};
}

} // namespace mercury::autocode
