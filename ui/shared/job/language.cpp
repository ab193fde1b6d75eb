#include "ui/shared/job/language.hpp"

#include "autocode/syntax/parser.hpp"
#include "autocode/syntax/scanner.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace mercury::job {
namespace {

/// The whole lines in the first 64 KiB.
std::string_view opening_of(std::string_view text) {
    constexpr std::size_t enough = std::size_t{1} << 16;
    return text.size() <= enough ? text : text.substr(0, text.rfind('\n', enough) + 1);
}

/// Removes what `text` has of `set` at its start, and says whether there was any.
bool skip_any(std::u32string_view& text, std::u32string_view set) {
    const std::size_t count = std::min(text.find_first_not_of(set), text.size());
    text.remove_prefix(count);
    return count != 0;
}

/// `C1`, `C1P3-5`, `R7` or `E v/1`, none of which Autocode could mean.
bool is_ferranti_directive(std::u32string_view line) {
    constexpr std::u32string_view digits = U"0123456789";
    line = line.substr(0, line.find(U'('));
    if (skip_any(line, U"e")) {
        skip_any(line, U"ndter");
        skip_any(line, digits);
        return line.starts_with(U"v/");
    }
    const bool numbered = skip_any(line, U"cr") && skip_any(line, digits);
    return numbered && (line.empty() ||
                        (skip_any(line, U"p") && skip_any(line, U"0123456789-") && line.empty()));
}

/// How many of the three kinds there are.
std::size_t count_ferranti_directives(std::string_view text) {
    std::set<char32_t> kinds;
    bool words_follow = false;
    for (const std::string_view line : split_lines(opening_of(text))) {
        const autocode::Scanner scanner(line, {});
        const std::u32string_view rest = scanner.rest();
        if (rest == U"→") {
            break;
        }
        if (!words_follow && is_ferranti_directive(rest)) {
            kinds.insert(rest.front());
        }
        words_follow = rest.ends_with(U"caption") || rest.ends_with(U"title");
    }
    return kinds.size();
}

/// Results such as `X = 1.5` would pass for statements, so there must be more than assignments.
bool is_mostly_autocode(std::string_view text) {
    const Source source{"", std::string(opening_of(text))};
    const autocode::ParsedTape tape = autocode::parse({&source, 1});
    const auto errors = ranges::count(tape.diagnostics, Severity::error, &Diagnostic::severity);
    const auto telling = [](const autocode::Statement& statement) {
        return !statement.is(autocode::Keyword::none) && !statement.is(autocode::Keyword::end) &&
               statement.as<autocode::Assignment>() == nullptr &&
               statement.as<autocode::MachineOrder>() == nullptr;
    };
    const auto has = [&](std::string_view sign) {
        return source.text.find(sign) != std::string::npos;
    };
    return 2 * errors < std::ssize(tape.statements) &&
           (ranges::any_of(tape.statements, telling) || has("φ") || has("≈") || has("′"));
}

} // namespace

bool has_ending(std::string_view file_name, std::string_view ending) {
    return file_name.size() >= ending.size() &&
           lower_case(file_name.substr(file_name.size() - ending.size())) == ending;
}

std::optional<Language> language_named(std::string_view file_name) {
    return ending_of(file_name).language;
}

Language language_of(const Source& source) {
    if (const std::optional<Language> named = language_named(source.name)) {
        return *named;
    }
    return source.name != autocode::prompt_source_name && count_ferranti_directives(source.text) > 0
               ? Language::ferranti
               : Language::autocode;
}

std::optional<Language> recognise_program(std::string_view text) {
    // A table of results might have rows R1 and R2.
    if (count_ferranti_directives(text) > 1) {
        return Language::ferranti;
    }
    return is_mostly_autocode(text) ? std::optional(Language::autocode) : std::nullopt;
}

std::string_view describe(Language language) {
    constexpr std::array<std::string_view, 3> names{"Autocode", "machine code (.asm)",
                                                    "Ferranti's form (.pig)"};
    return names[static_cast<std::size_t>(language)];
}

} // namespace mercury::job
