#include "ui/cli/expect/expect_file.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::cli::expect {
namespace {

constexpr std::string_view format_name = "mercury-expect";
constexpr int format_version = 1;
constexpr std::string_view unfinished_line = "(no new line at the end)";
constexpr std::array<std::string_view, 9> result_names{
    "stop", "time", "computing", "store", "tape", "reads", "writes", "printed", "lines"};

std::string padded_name(std::string_view name) {
    return fmt::format("{:<10}", name);
}

bool is_comment_or_empty(std::string_view line) {
    return trimmed(line).empty() || trimmed(line).starts_with('#');
}

bool is_row(std::string_view line) {
    return line.starts_with('|') || is_digit(static_cast<char32_t>(line.front())) ||
           line == unfinished_line;
}

/// Each comment keeps its place among the rows, counting from the top.
void replace_rows(std::vector<std::string>& old_rows, std::vector<std::string> rows) {
    for (std::size_t at = 0; at < old_rows.size(); ++at) {
        if (is_comment_or_empty(old_rows[at])) {
            rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(std::min(at, rows.size())),
                        old_rows[at]);
        }
    }
    old_rows = std::move(rows);
}

} // namespace

ExpectFile::ExpectFile() : ExpectFile({"", fmt::format("{} {}\n", format_name, format_version)}) {}

ExpectFile::ExpectFile(const Source& source) {
    int number = 0;
    for (const std::string_view line : split_lines(source.text)) {
        job::naming_file(fmt::format("{}:{}", source.name, ++number),
                         [&] { read_line(with_plain_spaces(line)); });
    }
    if (find(format_name) == items_.end()) {
        throw BadInput(source.name + ": the file is empty; remove it, and record it with --update");
    }
}

void ExpectFile::read_line(std::string_view line) {
    if (is_comment_or_empty(line)) {
        items_.push_back({"", std::string(line)});
        return;
    }
    const std::string_view content = trimmed(line.substr(0, comment_start(line)));
    const std::string_view name = content.substr(0, content.find_first_of(" \t"));
    if (name != format_name && find(format_name) == items_.end()) {
        throw BadInput(
            fmt::format("an .expect file begins with '{} {}'", format_name, format_version));
    }
    if (is_row(trimmed(line))) {
        read_row(line);
        return;
    }
    if (find(name) != items_.end()) {
        throw BadInput(fmt::format("'{}' is given twice", name));
    }
    const std::string_view value = trimmed(content.substr(name.size()));
    const auto start = static_cast<std::size_t>(value.data() - line.data());
    items_.push_back({std::string(name), std::string(line.substr(0, start)), std::string(value),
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
            read_time_bound(value);
    } else if (name == "reads" || name == "writes") {
        (name == "reads" ? expectation_.reads : expectation_.writes) = read_counts(value);
    } else if (name != "printed" && name != "lines") {
        throw BadInput(
            fmt::format("'{}' is not an item: there are program, data, options, limit, {}", name,
                        fmt::join(result_names, ", ")));
    } else if (!value.empty()) {
        throw BadInput(fmt::format("'{}' stands alone, with its rows beneath it", name));
    } else if (name == "printed") {
        expectation_.printed = "";
    }
}

void ExpectFile::read_row(std::string_view row) {
    const auto owner = std::find_if(items_.rbegin(), items_.rend(),
                                    [](const Item& item) { return !item.name.empty(); });
    const std::string_view text = trimmed(row);
    if (owner->name == "lines") {
        expectation_.lines.push_back(read_line_time(text));
    } else if (owner->name != "printed") {
        throw BadInput("a row belongs under 'printed' or 'lines'");
    } else if (text == unfinished_line && expectation_.printed->ends_with('\n')) {
        expectation_.printed->pop_back();
    } else if (text.size() >= 2 && text.starts_with('|') && text.ends_with('|')) {
        expectation_.printed->append(text.substr(1, text.size() - 2)) += '\n';
    } else {
        throw BadInput("a printed line has a | at each end");
    }
    for (auto comment = owner.base(); comment != items_.end(); ++comment) {
        owner->rows.push_back(comment->before);
    }
    owner->rows.emplace_back(row);
    items_.erase(owner.base(), items_.end());
}

std::vector<ExpectFile::Item>::iterator ExpectFile::find(std::string_view name) {
    return ranges::find(items_, name, &Item::name);
}

std::string ExpectFile::text() const {
    std::string text;
    for (const Item& item : items_) {
        text += item.before + item.value + item.after + '\n';
        for (const std::string& row : item.rows) {
            text += row + '\n';
        }
    }
    return text;
}

void ExpectFile::set_invocation(const Invocation& invocation) {
    auto previous = find(format_name);
    for (const auto& [name, words] : {std::pair{"program", invocation.program},
                                      {"data", invocation.data},
                                      {"options", invocation.options}}) {
        auto item = find(name);
        if (item == items_.end() && words.empty()) {
            continue;
        }
        previous = item != items_.end() ? item : items_.insert(previous + 1, {name, ""});
        if (previous->value.empty()) {
            previous->before = words.empty() ? name : padded_name(name);
        }
        previous->value = write_words(words);
    }
    expectation_.invocation = invocation;
}

void ExpectFile::add_result_items() {
    for (const std::string_view name : result_names) {
        const bool has_rows = name == "printed" || name == "lines";
        if (has_rows || name == result_names.front()) {
            items_.push_back({"", ""});
        }
        items_.push_back({std::string(name), name == "printed" ? "printed" : padded_name(name)});
    }
    items_.back().after = line_time_headings;
}

void ExpectFile::set_results(const Record& record) {
    if (ranges::all_of(result_names,
                       [&](std::string_view name) { return find(name) == items_.end(); })) {
        add_result_items();
    }
    for (Item& item : items_) {
        const auto* part = ranges::find(time_parts, item.name, &TimePart::name);
        if (part != time_parts.end()) {
            TimeBound bound = item.value.empty() ? TimeBound{} : read_time_bound(item.value);
            const Duration measured = part->of(record.time);
            if (item.value.empty() || (!bound.upper_limit && bound.time != measured)) {
                bound.time = measured;
                item.value = write_time_bound(bound);
            }
        } else if (item.name == "stop") {
            item.value = record.stop;
        } else if (item.name == "reads" || item.name == "writes") {
            item.value = write_counts(item.name == "reads" ? record.reads : record.writes);
        } else if (item.name == "printed") {
            replace_rows(item.rows, printed_rows(record.printed));
        } else if (item.name == "lines") {
            std::vector<std::string> rows;
            ranges::transform(record.lines, std::back_inserter(rows), write_line_time);
            replace_rows(item.rows, std::move(rows));
        }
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
