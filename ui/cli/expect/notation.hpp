// How the values in an .expect file are written. Each reader throws BadInput, with the cause alone.
#pragma once

#include "ui/cli/expect/record.hpp"

namespace mercury::cli::expect {

/// With a space for each tab, and a replacement for each other control character but the line feed.
std::string printable(std::string_view text);
std::string indented(std::string_view text, int spaces = 2);

/// With an ordinary space for each of the kinds that come with pasted text, except within quotes.
std::string with_plain_spaces(std::string_view line);

/// Words lie between spaces, or within double quotes, where a quote is written twice.
std::vector<std::string> read_words(std::string_view text);
std::string write_words(std::span<const std::string> words);
/// Where the comment starts: at a # that begins a word. The text's length if there is none.
std::size_t comment_start(std::string_view text);

/// "5.2 s", "17.28 ms", "4 min 12 s".
Duration read_time(std::string_view text);
/// In seconds, to the microsecond.
std::string write_time(Duration time);

/// "5.2 s", "5.2 s ± 3%", "5.2 s ± 10 ms" or "at most 6 s".
struct TimeBound {
    Duration time{};
    bool upper_limit = false;
    Duration leeway{};
    std::string tolerance{}; ///< As it was written, from its ±.

    bool exact() const { return !upper_limit && tolerance.empty(); }
    bool allows(Duration measured) const;
};
TimeBound read_time_bound(std::string_view text);
std::string write_time_bound(const TimeBound& bound);

/// "drum 13, ladder 40", or "none".
Counts read_counts(std::string_view text);
std::string write_counts(const Counts& counts);

/// A count, three times in microseconds, a bar and the line.
LineTime read_line_time(std::string_view text);
std::string write_line_time(const LineTime& line);
inline constexpr std::string_view line_time_headings =
    "# count  computing µs     store µs      tape µs";

} // namespace mercury::cli::expect
