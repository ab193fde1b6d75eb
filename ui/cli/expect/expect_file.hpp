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

/// What a file says. Whatever it leaves out is not tested.
struct Expectation {
    Invocation invocation; ///< Its paths start from the file's folder.
    std::optional<Duration> limit;
    std::optional<std::string> stop;
    std::array<std::optional<TimeBound>, time_parts.size()> times;
    std::optional<Counts> reads;
    std::optional<Counts> writes;
    std::optional<std::string> printed;
    /// Never tested. They explain a change in the time.
    std::vector<LineTime> lines;
};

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
    /// Comments, tolerances and upper limits stay.
    void set_results(const Record& record);

private:
    /// An item; or, with no name, any other line.
    struct Item {
        std::string name;
        std::string before; ///< The line up to the value.
        std::string value{};
        std::string after{}; ///< The rest of the line.
        /// Of `printed` and `lines`, with any comments among them.
        std::vector<std::string> rows{};
    };

    void read_line(std::string_view line);
    void read_item(const Item& item);
    void read_row(std::string_view row);
    std::vector<Item>::iterator find(std::string_view name);
    void add_result_items();

    std::vector<Item> items_;
    Expectation expectation_;
};

/// Each line between bars, so that its spaces can be seen and no editor trims them.
std::vector<std::string> printed_rows(std::string_view printed);

} // namespace mercury::cli::expect
