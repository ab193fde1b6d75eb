// How the values in an .expect file are written. Each reader throws BadInput, with the cause alone.
#pragma once

#include "ui/cli/expect/record.hpp"

#include <algorithm>
#include <cmath>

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

/// A time or a count: "5.2 s", "5.2 s ± 3%", "5.2 s ± 10 ms", "20 ± 2" or "at most 20".
template <class Quantity>
struct Bound {
    Quantity value{};
    bool upper_limit = false;
    Quantity leeway{};
    std::string tolerance{}; ///< As it was written, from its ±.

    static Bound read(std::string_view text);
    /// The bound to record for a run. A `request` is "exact", a tolerance such as "3%", an upper
    /// limit, or "+3%" for an upper limit that much above the run. If it is empty, this bound's
    /// tolerance or upper limit stays.
    Bound recorded(Quantity measured, std::string_view request) const;
    std::string text() const;

    bool exact() const { return !upper_limit && tolerance.empty(); }
    bool is_exceeded_by(Quantity measured) const { return measured > value + leeway; }
    bool allows(Quantity measured) const {
        return !is_exceeded_by(measured) && (upper_limit || measured >= value - leeway);
    }
};
using TimeBound = Bound<Duration>;
using CountBound = Bound<std::int64_t>;

/// "drum 13, ladder at most 40", or "none". A device that is left out must move nothing.
using CountBounds = std::map<std::string, CountBound>;
CountBounds read_counts(std::string_view text);
std::string write_counts(const CountBounds& bounds);
/// Bound::recorded, for each device that has a bound or a count.
CountBounds recorded_counts(CountBounds bounds, const Counts& counted,
                            std::string_view request = {});

/// How far a number may be from the right one: "± 0.01%", "± 0.005", or "± 0.01% or 0.005" for
/// whichever is more. The sign may be left out.
struct Tolerance {
    double percent = 0;
    double absolute = 0;

    static Tolerance read(std::string_view text);
    double of(double right) const { return std::max(std::abs(right) * percent / 100, absolute); }
};
/// With a ± before it, unless it has one.
std::string with_tolerance_sign(std::string_view text);

/// A count, three times in microseconds, a bar and the line.
LineTime read_line_time(std::string_view text);
std::string write_line_time(const LineTime& line);
inline constexpr std::string_view line_time_headings =
    "     # count  computing µs     store µs      tape µs";

} // namespace mercury::cli::expect
