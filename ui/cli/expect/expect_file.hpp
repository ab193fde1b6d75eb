// The .expect file: what to run, and what the run should do. docs/testing.md describes it.
#pragma once

#include "ui/cli/expect/notation.hpp"

#include <optional>

namespace mercury::cli::expect {

/// The machine time or one of its three parts, and the name of its item.
struct TimePart {
    std::string_view name;
    Duration (*of)(const Clock&);
};
inline constexpr std::array<TimePart, 4> time_parts{{
    {"time", [](const Clock& clock) { return clock.now; }},
    {"computing", [](const Clock& clock) { return clock.computing(); }},
    {"store", [](const Clock& clock) { return clock.store_wait; }},
    {"tape", [](const Clock& clock) { return clock.tape_wait; }},
}};

/// What to run, as the words of `mercury run` would give it.
struct Invocation {
    std::vector<std::string> program;
    std::vector<std::string> data; ///< One file or none.
    std::vector<std::string> options;
};

/// How far the printed text may depart from what is expected.
struct Leniency {
    std::optional<Tolerance> numbers;
    bool any_spacing = false;
};

/// What a recording is asked to allow, by item: time, reads, writes, numbers or spacing. For the
/// first three it is a request as for Bound::recorded, or "any" to test nothing.
using Requests = std::map<std::string, std::string, std::less<>>;

/// What a file says. Whatever it leaves out is not tested, except that a run must stop properly.
struct Expectation {
    Invocation invocation; ///< Its paths start from the file's folder.
    std::optional<Duration> limit;
    std::optional<std::string> stop;
    std::array<std::optional<TimeBound>, time_parts.size()> times;
    std::optional<CountBounds> reads;
    std::optional<CountBounds> writes;
    std::optional<std::string> printed;
    Leniency leniency;
    /// Never tested. They explain a change in the time.
    std::vector<LineTime> lines;

    bool tests_nothing() const;
};

/// Ten times a run's time, but at least an hour.
Duration endless_after(const TimeBound& time);

/// Keeps the text as it was written, so that recording afresh changes only what the run changed.
class ExpectFile {
public:
    /// With no items.
    ExpectFile();
    /// Throws BadInput, with the line and the cause.
    explicit ExpectFile(const Source& source);

    const Expectation& expectation() const { return expectation_; }
    std::string text() const;

    void set_invocation(const Invocation& invocation);
    /// Puts the run's values in the items that the file has, or in all if it tests nothing yet.
    /// Comments, tolerances and upper limits stay, unless others are requested.
    void set_results(const Record& record, const Requests& asked);

private:
    struct Item {
        std::string name;
        std::string above{};  ///< The comments and empty lines before it.
        std::string before{}; ///< The line up to the value. Empty if the item has been taken out.
        std::string value{};
        std::string after{}; ///< The rest of the line.
        /// Of `printed` and `lines`, with any comments among them.
        std::vector<std::string> rows{};

        void set(std::string text);
    };

    void read_line(std::string_view line);
    void read_item(const Item& item);
    void read_row(std::string_view row);
    bool has(std::string_view name) const;
    /// It is put in its usual place if the file lacks it.
    Item& item_named(std::string_view name);
    static void set_result(Item& item, const Record& record, std::string_view request);

    std::vector<Item> items_;
    std::string below_; ///< The comments and empty lines after the last item.
    Expectation expectation_;
};

/// Each line between bars, so that its spaces can be seen and no editor trims them.
std::vector<std::string> printed_rows(std::string_view printed);

} // namespace mercury::cli::expect
