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

constexpr std::array<std::string_view, 3> tolerance_signs{"±", "+-", "+/-"};
constexpr std::array<std::string_view, 3> limit_signs{"at most", "<=", "≤"};

bool take_any(std::string_view& text, std::span<const std::string_view> starts) {
    return ranges::any_of(starts, [&](std::string_view start) { return take_start(text, start); });
}

std::int64_t read_figure(const std::string& text) {
    return options::Command::parse_integer(text, 0, largest_figure);
}

template <class Quantity>
Quantity read_quantity(std::string_view text) {
    if constexpr (std::is_same_v<Quantity, Duration>) {
        return read_time(text);
    } else {
        return read_figure(std::string(text));
    }
}

std::string write_quantity(Duration time) {
    return write_time(time);
}

std::string write_quantity(std::int64_t count) {
    return std::to_string(count);
}

/// A time is rounded to the nearest microsecond. A part of a transfer allows nothing.
template <class Quantity>
Quantity read_leeway(std::string_view text, Quantity whole) {
    if (!text.ends_with('%') || text.find(" or ") != text.npos) {
        return read_quantity<Quantity>(text);
    }
    const auto units = whole / Quantity{1};
    const double leeway = Tolerance::read(text).of(static_cast<double>(units));
    if (leeway > static_cast<double>(largest_figure)) {
        throw BadInput("the tolerance is too large");
    }
    return Quantity{
        static_cast<std::int64_t>(leeway + (std::is_same_v<Quantity, Duration> ? 0.5 : 1e-9))};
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

template <class Quantity>
Bound<Quantity> Bound<Quantity>::read(std::string_view text) {
    if (take_any(text, limit_signs)) {
        return {read_quantity<Quantity>(text), true};
    }
    for (const std::string_view sign : tolerance_signs) {
        if (const std::size_t at = text.find(sign); at != text.npos) {
            const auto middle = read_quantity<Quantity>(trimmed(text.substr(0, at)));
            return {middle, false, read_leeway(trimmed(text.substr(at + sign.size())), middle),
                    std::string(text.substr(at))};
        }
    }
    return {read_quantity<Quantity>(text)};
}

template <class Quantity>
Bound<Quantity> Bound<Quantity>::recorded(Quantity measured, std::string_view request) const {
    if (request.empty()) {
        return upper_limit ? *this : read(write_quantity(measured) + tolerance);
    }
    if (request == "exact") {
        return {measured};
    }
    std::string_view rest = request;
    if (take_any(rest, limit_signs)) {
        return read(request);
    }
    if (!take_any(rest, tolerance_signs) && take_start(rest, "+")) {
        return {measured + read_leeway(rest, measured), true};
    }
    return read(write_quantity(measured) + with_tolerance_sign(request));
}

template <class Quantity>
std::string Bound<Quantity>::text() const {
    return (upper_limit ? "at most " : "") + write_quantity(value) +
           (tolerance.empty() ? "" : " " + tolerance);
}

template struct Bound<Duration>;
template struct Bound<std::int64_t>;

CountBounds read_counts(std::string_view text) {
    std::string spaced(text == "none" ? "" : text);
    ranges::replace(spaced, ',', ' ');
    const std::vector<std::string> words = read_words(spaced);
    const auto is_device = [](const std::string& word) {
        return word == "drum" || cards::find_card_kind(word) != nullptr;
    };
    CountBounds bounds;
    for (auto device = words.begin(); device != words.end();) {
        const auto next = std::find_if(device + 1, words.end(), is_device);
        if (!is_device(*device) || next == device + 1) {
            throw BadInput(fmt::format("'{}' is not a list of devices and counts: write none, or "
                                       "such as drum 13, or drum at most 20",
                                       text));
        }
        if (!bounds
                 .emplace(*device,
                          CountBound::read(fmt::to_string(fmt::join(device + 1, next, " "))))
                 .second) {
            throw BadInput(fmt::format("'{}' is given twice", *device));
        }
        device = next;
    }
    return bounds;
}

std::string write_counts(const CountBounds& bounds) {
    std::string text;
    for (const auto& [device, bound] : bounds) {
        if (bound.value != 0 || !bound.exact()) {
            text += fmt::format("{}{} {}", text.empty() ? "" : ", ", device, bound.text());
        }
    }
    return text.empty() ? "none" : text;
}

CountBounds recorded_counts(CountBounds bounds, const Counts& counted, std::string_view request) {
    for (const auto& [device, count] : counted) {
        bounds.try_emplace(device);
    }
    for (auto& [device, bound] : bounds) {
        bound = bound.recorded(counted.contains(device) ? counted.at(device) : 0, request);
    }
    return bounds;
}

Tolerance Tolerance::read(std::string_view text) {
    if (const std::size_t at = text.find(" or "); at != text.npos) {
        const Tolerance one = read(trimmed(text.substr(0, at)));
        const Tolerance other = read(trimmed(text.substr(at + 4)));
        return {std::max(one.percent, other.percent), std::max(one.absolute, other.absolute)};
    }
    std::string_view rest = text;
    take_any(rest, tolerance_signs);
    const bool percent = rest.ends_with('%');
    const std::optional<double> size =
        number_in<double>(trimmed(rest.substr(0, rest.size() - (percent ? 1 : 0))));
    if (!size || !std::isfinite(*size) || *size < 0) {
        throw BadInput(
            fmt::format("'{}' is not a tolerance: write such as ± 0.01% or ± 0.005", text));
    }
    return percent ? Tolerance{*size, 0} : Tolerance{0, *size};
}

std::string with_tolerance_sign(std::string_view text) {
    take_any(text, tolerance_signs);
    return fmt::format("± {}", text);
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
