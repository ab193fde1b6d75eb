#include "ui/cli/expect/notation.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::cli::expect {
namespace {

constexpr std::int64_t largest_figure = 100'000'000'000'000'000; // In µs, three thousand years.

bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

/// Removes `start`, and the spaces after it, if the text has it.
bool take_start(std::string_view& text, std::string_view start) {
    const bool found = text.starts_with(start);
    text = found ? trimmed(text.substr(start.size())) : text;
    return found;
}

std::optional<double> take_number(std::string_view& text) {
    double number = 0;
    if (text.empty() || !(is_digit(static_cast<char32_t>(text.front())) || text.front() == '.')) {
        return std::nullopt;
    }
    const auto [end, error] = real_from_chars(text.data(), text.data() + text.size(), number);
    text = trimmed(text.substr(static_cast<std::size_t>(end - text.data())));
    return error == std::errc{} ? std::optional(number) : std::nullopt;
}

Duration nearest_time(double microseconds) {
    if (microseconds > static_cast<double>(largest_figure)) {
        throw BadInput("the time is too long");
    }
    return Duration(std::llround(microseconds));
}

Duration read_leeway(std::string_view text, Duration whole) {
    std::string_view rest = text;
    const std::optional<double> percent = take_number(rest);
    return percent && rest == "%"
               ? nearest_time(static_cast<double>(whole.count()) * *percent / 100)
               : read_time(text);
}

std::int64_t read_figure(const std::string& text) {
    return options::Command::parse_integer(text, 0, largest_figure);
}

} // namespace

std::string printable(std::string_view text) {
    std::u32string characters = decode_utf8(text);
    for (char32_t& each : characters) {
        const bool unfit = (is_control(each) && each != U'\n') || each == 0xFFFE || each == 0xFFFF;
        each = each == U'\t' ? U' ' : unfit ? replacement_character : each;
    }
    return encode_utf8(characters);
}

std::string indented(std::string_view text, int spaces) {
    std::string result;
    while (!text.empty()) {
        result += fmt::format("{:{}}{}\n", "", spaces, take_line(text));
    }
    return result;
}

std::string with_plain_spaces(std::string_view line) {
    std::u32string characters = decode_utf8(line);
    bool quoted = false;
    for (char32_t& each : characters) {
        quoted = quoted != (each == U'"');
        each = !quoted && each != U'\t' && plain(each) == U' ' ? U' ' : each;
    }
    return encode_utf8(characters);
}

std::vector<std::string> read_words(std::string_view text) {
    std::vector<std::string> words;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (!quoted && is_blank(text[at])) {
            continue;
        }
        if (!quoted && (at == 0 || is_blank(text[at - 1]))) {
            words.emplace_back();
        }
        if (text[at] != '"' || (quoted && text.substr(at).starts_with("\"\""))) {
            words.back() += text[at];
            at += text[at] == '"' ? 1 : 0;
        } else {
            quoted = !quoted;
        }
    }
    return quoted ? throw BadInput("a quotation mark is not closed") : words;
}

std::string write_words(std::span<const std::string> words) {
    std::vector<std::string> written;
    for (const std::string& word : words) {
        if (word.find_first_of("\r\n") != std::string::npos) {
            throw BadInput("a name with a line break in it cannot be recorded");
        }
        std::string doubled;
        for (const char each : word) {
            doubled.append(each == '"' ? 2 : 1, each);
        }
        const bool bare = !word.empty() && word.find_first_of(" \t\"#") == std::string::npos &&
                          with_plain_spaces(word) == word;
        written.push_back(bare ? word : '"' + doubled + '"');
    }
    return fmt::to_string(fmt::join(written, " "));
}

std::size_t comment_start(std::string_view text) {
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        quoted = quoted != (text[at] == '"');
        if (!quoted && text[at] == '#' && (at == 0 || is_blank(text[at - 1]))) {
            return at;
        }
    }
    return text.size();
}

Duration read_time(std::string_view text) {
    if (const std::optional<Duration> time = parse_duration(text)) {
        return *time;
    }
    throw BadInput(
        fmt::format("'{}' is not a time: write a number and then µs, ms, s, min or h", text));
}

std::string write_time(Duration time) {
    return format_duration(time, Figures::seconds);
}

bool TimeBound::allows(Duration measured) const {
    return upper_limit ? measured <= time : std::chrono::abs(measured - time) <= leeway;
}

TimeBound read_time_bound(std::string_view text) {
    if (take_start(text, "at most") || take_start(text, "<=") || take_start(text, "≤")) {
        return {read_time(text), true};
    }
    for (const std::string_view sign : {"±", "+-", "+/-"}) {
        if (const std::size_t at = text.find(sign); at != text.npos) {
            const Duration time = read_time(trimmed(text.substr(0, at)));
            return {time, false, read_leeway(trimmed(text.substr(at + sign.size())), time),
                    std::string(text.substr(at))};
        }
    }
    return {read_time(text)};
}

std::string write_time_bound(const TimeBound& bound) {
    return (bound.upper_limit ? "at most " : "") + write_time(bound.time) +
           (bound.tolerance.empty() ? "" : " " + bound.tolerance);
}

Counts read_counts(std::string_view text) {
    std::string spaced(text == "none" ? "" : text);
    ranges::replace(spaced, ',', ' ');
    const std::vector<std::string> words = read_words(spaced);
    Counts counts;
    for (std::size_t at = 0; at < words.size(); at += 2) {
        const std::string& device = words[at];
        if (at + 1 == words.size() || (device != "drum" && !cards::find_card_kind(device))) {
            throw BadInput(fmt::format(
                "'{}' is not a list of devices and counts: write none, or such as drum 13", text));
        }
        if (const std::int64_t count = read_figure(words[at + 1]); count != 0) {
            counts[device] = count;
        }
    }
    return counts;
}

std::string write_counts(const Counts& counts) {
    std::string text;
    for (const auto& [device, count] : counts) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", device, count);
    }
    return text.empty() ? "none" : text;
}

LineTime read_line_time(std::string_view text) {
    const std::size_t bar = text.find('|');
    const std::vector<std::string> figures = read_words(text.substr(0, bar));
    if (bar == text.npos || figures.size() != 4) {
        throw BadInput("a row of 'lines' is a count, three times in µs, a | and the line");
    }
    const Duration computing(read_figure(figures[1]));
    const Duration store(read_figure(figures[2]));
    const Duration tape(read_figure(figures[3]));
    return {std::string(trimmed(text.substr(bar + 1))),
            static_cast<std::uint64_t>(read_figure(figures[0])),
            {computing + store + tape, store, tape}};
}

std::string write_line_time(const LineTime& line) {
    return fmt::format("{:>17} {:>13} {:>12} {:>12} |{}{}", line.count,
                       line.spent.computing().count(), line.spent.store_wait.count(),
                       line.spent.tape_wait.count(), line.text.empty() ? "" : " ", line.text);
}

} // namespace mercury::cli::expect
