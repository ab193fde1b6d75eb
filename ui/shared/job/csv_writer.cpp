#include "ui/shared/job/csv_writer.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/ranges.h>

namespace mercury::job {

std::string csv_text(std::string_view text) {
    const std::size_t sign = text.find_first_of("=+-@");
    std::string cell = sign != text.npos && sign == text.find_first_not_of(" \t\r\n") ? "'" : "";
    for (const char byte : text) {
        cell.append(byte == '"' ? 2 : 1, byte);
    }
    // Some countries' spreadsheets part cells at a semicolon.
    return text.find_first_of("\",;\t\r\n") == text.npos ? cell : '"' + cell + '"';
}

std::string csv_row(std::span<const std::string> cells) {
    return fmt::format("{}\r\n", fmt::join(cells, ","));
}

std::string_view csv_start(std::string_view text) {
    return ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; }) ? ""
                                                                              : byte_order_mark;
}

std::string csv_file(std::string rows) {
    return rows.insert(0, csv_start(rows));
}

} // namespace mercury::job
