#include "ui/cli/expect/expect_file.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utility>

namespace mercury::cli::expect {
namespace {

constexpr std::string_view format_name = "mercury-expect";
constexpr int format_version = 1;
constexpr std::string_view unfinished_line = "(no new line at the end)";
/// In their usual order.
constexpr std::array<std::string_view, 16> item_names{
    format_name, "program",   "data",  "options", "limit", "numbers", "spacing", "stop",
    "time",      "computing", "store", "tape",    "reads", "writes",  "printed", "lines"};

bool is_comment_or_empty(std::string_view line) {
    return trimmed(line).empty() || trimmed(line).starts_with('#');
}

bool is_row(std::string_view line) {
    return line.starts_with('|') || is_digit(static_cast<char32_t>(line.front())) ||
           line == unfinished_line;
}

/// Each comment keeps its place among the rows, counting from the top.
void replace_rows(std::vector<std::string>& old_rows, std::vector<std::string> rows) {
    std::vector<std::string> merged;
    auto next = rows.begin();
    for (std::string& old : old_rows) {
        if (is_comment_or_empty(old)) {
            merged.push_back(std::move(old));
        } else if (next != rows.end()) {
            merged.push_back(std::move(*next++));
        }
    }
    std::move(next, rows.end(), std::back_inserter(merged));
    old_rows = std::move(merged);
}

} // namespace

bool Expectation::tests_nothing() const {
    return !stop && !reads && !writes && !printed &&
           ranges::none_of(times, [](const auto& time) { return time.has_value(); });
}

Duration endless_after(const TimeBound& time) {
    return std::max<Duration>(1h, 10 * time.value + time.leeway);
}

ExpectFile::ExpectFile() : ExpectFile({"", fmt::format("{} {}\n", format_name, format_version)}) {}

ExpectFile::ExpectFile(const Source& source) {
    int number = 0;
    for (const std::string_view line : split_lines(source.text)) {
        job::naming_file(fmt::format("{}:{}", source.name, ++number),
                         [&] { read_line(with_plain_spaces(line)); });
    }
    if (items_.empty()) {
        throw BadInput(source.name + ": the file is empty; remove it, and record it with --update");
    }
}

void ExpectFile::read_line(std::string_view line) {
    if (is_comment_or_empty(line)) {
        below_.append(line) += '\n';
        return;
    }
    const std::string_view content = trimmed(line.substr(0, comment_start(line)));
    const std::string_view name = content.substr(0, content.find_first_of(" \t"));
    if (has_replaced_bytes(is_row(trimmed(line)) ? line : content)) {
        throw BadInput("this line has a character that cannot be read. Save the file as UTF-8.");
    }
    if (name != format_name && items_.empty()) {
        throw BadInput(
            fmt::format("an .expect file begins with '{} {}'", format_name, format_version));
    }
    if (is_row(trimmed(line))) {
        read_row(line);
        return;
    }
    if (has(name)) {
        throw BadInput(fmt::format("'{}' is given twice", name));
    }
    const std::string_view value = trimmed(content.substr(name.size()));
    const auto start = static_cast<std::size_t>(value.data() - line.data());
    items_.push_back({std::string(name), std::exchange(below_, {}),
                      std::string(line.substr(0, start)), std::string(value),
                      std::string(line.substr(start + value.size()))});
    read_item(items_.back());
}

void ExpectFile::read_item(const Item& item) {
    const std::string& name = item.name;
    const std::string& value = item.value;
    const auto* part = ranges::find(time_parts, name, &TimePart::name);
    if (name == format_name) {
        if (value != std::to_string(format_version)) {
            throw BadInput(fmt::format("the file is of version '{}', and this mercury reads {}",
                                       value, format_version));
        }
    } else if (name == "program") {
        expectation_.invocation.program = read_words(value);
    } else if (name == "data") {
        expectation_.invocation.data = read_words(value);
        if (expectation_.invocation.data.size() > 1) {
            throw BadInput("'data' takes one file; put a name with spaces in double quotes");
        }
    } else if (name == "options") {
        expectation_.invocation.options = read_words(value);
    } else if (name == "limit") {
        expectation_.limit = read_time(value);
    } else if (name == "stop") {
        options::Command::parse_choice(value, {"end", "fault", "tape-out", "limit"});
        expectation_.stop = value;
    } else if (part != time_parts.end()) {
        expectation_.times[static_cast<std::size_t>(part - time_parts.begin())] =
            TimeBound::read(value);
    } else if (name == "reads" || name == "writes") {
        (name == "reads" ? expectation_.reads : expectation_.writes) = read_counts(value);
    } else if (name == "numbers") {
        expectation_.leniency.numbers = Tolerance::read(value);
    } else if (name == "spacing") {
        expectation_.leniency.any_spacing =
            options::Command::parse_choice(value, {"exact", "any"}) == 1;
    } else if (name != "printed" && name != "lines") {
        throw BadInput(fmt::format("'{}' is not an item: there are {}", name,
                                   fmt::join(std::span(item_names).subspan(1), ", ")));
    } else if (!value.empty()) {
        throw BadInput(fmt::format("'{}' stands alone, with its rows beneath it", name));
    } else if (name == "printed") {
        expectation_.printed = "";
    }
}

void ExpectFile::read_row(std::string_view row) {
    Item& owner = items_.back();
    const std::string_view text = trimmed(row);
    if (owner.name == "lines") {
        expectation_.lines.push_back(read_line_time(text));
    } else if (owner.name != "printed") {
        throw BadInput("a row belongs under 'printed' or 'lines'");
    } else if (text == unfinished_line && expectation_.printed->ends_with('\n')) {
        expectation_.printed->pop_back();
    } else if (text.size() >= 2 && text.starts_with('|') && text.ends_with('|')) {
        expectation_.printed->append(text.substr(1, text.size() - 2)) += '\n';
    } else {
        throw BadInput("a printed line has a | at each end");
    }
    for (std::string_view comments = below_; !comments.empty();) {
        owner.rows.emplace_back(take_line(comments));
    }
    below_.clear();
    owner.rows.emplace_back(row);
}

bool ExpectFile::has(std::string_view name) const {
    return ranges::count(items_, name, &Item::name) != 0;
}

ExpectFile::Item& ExpectFile::item_named(std::string_view name) {
    if (has(name)) {
        return *ranges::find(items_, name, &Item::name);
    }
    const auto previous = std::find_if(items_.rbegin(), items_.rend(), [&](const Item& each) {
        return ranges::find(item_names, each.name) < ranges::find(item_names, name);
    });
    Item item{std::string(name), previous == items_.rbegin() ? std::exchange(below_, {}) : "",
              std::string(name)};
    item.above += name == "stop" || name == "printed" || name == "lines" ? "\n" : "";
    item.after = name == "lines" ? line_time_headings : "";
    return *items_.insert(previous.base(), std::move(item));
}

void ExpectFile::Item::set(std::string text) {
    if (value.empty() && !text.empty()) {
        before = fmt::format("{:<10}", name);
    }
    value = std::move(text);
}

std::string ExpectFile::text() const {
    std::string text;
    for (const Item& item : items_) {
        text +=
            item.above + (item.before.empty() ? "" : item.before + item.value + item.after + '\n');
        for (const std::string& row : item.rows) {
            text += row + '\n';
        }
    }
    return text + below_;
}

void ExpectFile::set_invocation(const Invocation& invocation) {
    for (const auto& [name, words] : {std::pair{"program", invocation.program},
                                      {"data", invocation.data},
                                      {"options", invocation.options}}) {
        if (has(name) || !words.empty()) {
            item_named(name).set(write_words(words));
        }
    }
    expectation_.invocation = invocation;
}

void ExpectFile::set_result(Item& item, const Record& record, std::string_view request) {
    const auto* part = ranges::find(time_parts, item.name, &TimePart::name);
    if (request == (item.name == "numbers" || item.name == "spacing" ? "exact" : "any")) {
        item.before.clear();
    } else if (part != time_parts.end()) {
        const TimeBound old = item.value.empty() ? TimeBound{} : TimeBound::read(item.value);
        const std::string text = old.recorded(part->of(record.time), request).text();
        item.set(!item.value.empty() && text == old.text() ? item.value : text);
    } else if (item.name == "stop") {
        item.set(record.stop);
    } else if (item.name == "reads" || item.name == "writes") {
        item.set(write_counts(recorded_counts(read_counts(item.value),
                                              item.name == "reads" ? record.reads : record.writes,
                                              request)));
    } else if (item.name == "printed") {
        replace_rows(item.rows, printed_rows(record.printed));
    } else if (item.name == "lines") {
        std::vector<std::string> rows;
        ranges::transform(record.lines, std::back_inserter(rows), write_line_time);
        replace_rows(item.rows, std::move(rows));
    } else if (!request.empty()) {
        item.set(item.name == "numbers" ? with_tolerance_sign(request) : std::string(request));
    }
}

void ExpectFile::set_results(const Record& record, const Requests& asked) {
    Requests requests = asked;
    if (expectation_.tests_nothing()) {
        std::for_each(ranges::find(item_names, "stop"), item_names.end(),
                      [this](std::string_view name) { item_named(name); });
    }
    for (const auto& [name, request] : asked) {
        item_named(name);
    }
    if (requests["time"] == "any") {
        for (const TimePart& part : time_parts) {
            requests[std::string(part.name)] = "any";
        }
        if (!expectation_.limit) { // Or an endless program would run for a day.
            item_named("limit").set(fmt::format(
                "{} h",
                std::chrono::ceil<std::chrono::hours>(endless_after({record.time.now})).count()));
        }
    }
    for (Item& item : items_) {
        set_result(item, record, requests[item.name]);
    }
    *this = ExpectFile({"", text()});
}

std::vector<std::string> printed_rows(std::string_view printed) {
    std::vector<std::string> rows;
    for (std::string_view rest = printed; !rest.empty();) {
        rows.push_back(fmt::format("|{}|", take_line(rest)));
    }
    if (!printed.empty() && !printed.ends_with('\n')) {
        rows.emplace_back(unfinished_line);
    }
    return rows;
}

} // namespace mercury::cli::expect
