#include "emu/languages/written_form.hpp"

#include "emu/support/real_text.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury {
namespace {

std::optional<int> whole_number(std::string_view text) {
    constexpr std::size_t longest = 6;
    const bool signless = !text.starts_with('-');
    return signless && text.size() <= longest ? number_in<int>(text) : std::nullopt;
}

void require_within(int value, int limit, std::string_view what) {
    if (value < -limit || value >= limit) {
        throw WrittenError(fmt::format("{} is out of range: {} 0 to {}", value, what, limit - 1));
    }
}

} // namespace

WrittenAddress parse_written_address(std::string_view text) {
    const std::string whole(text);
    WrittenAddress address;
    address.second_short = text.ends_with('+');
    text.remove_suffix(address.second_short ? 1 : 0);
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);

    const std::size_t point = text.find('.');
    const bool paged = point != std::string_view::npos;
    const std::optional<int> page = paged ? whole_number(text.substr(0, point)) : 0;
    const std::optional<int> line = whole_number(paged ? text.substr(point + 1) : text);
    if (!page || !line) {
        throw WrittenError(whole.empty() ? "an address is missing"
                                         : fmt::format("'{}' is not an address", whole),
                           "Write a number of mediums, such as 130, or page.line, such as 2.2.");
    }
    if (paged) {
        require_within(*page, pages_in_core, "pages are");
        require_within(*line, mediums_in_page, "the lines of a page are");
    }
    address.mediums = (*page * mediums_in_page + *line) * (negative ? -1 : 1);
    return address;
}

Word parse_written_long(std::string text) {
    const std::string whole = text;
    text.erase(0, text.starts_with('+') ? 1 : 0);
    std::replace(text.begin(), text.end(), ',', 'e');
    double value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = real_from_chars(text.data(), end, value);
    if (stop != end || error == std::errc::invalid_argument || whole.starts_with("+-") ||
        text.find_first_of("in") != std::string::npos) {
        throw WrittenError(fmt::format("'{}' is not a number", whole),
                           "Write +1.5, or -2.5,-3 with a power of ten after the comma.");
    }
    const std::optional<Word> word = nearest_word(value);
    if (error != std::errc{} || !word || (word->x == 0 && value != 0)) {
        throw WrittenError(
            fmt::format("{} is outside the machine's range, 1e-77 to 5.8e76", whole));
    }
    return *word;
}

std::string label_name(std::string_view text) {
    for (const char prefix : {'v', '0'}) {
        while (text.size() > 1 && text[0] == prefix && text[1] >= '0' && text[1] <= '9') {
            text.remove_prefix(1);
        }
    }
    return std::string(text);
}

int operand_value(Operand operand, WrittenAddress address) {
    const bool is_short = operand == Operand::half || operand == Operand::low_half;
    if (address.second_short && !is_short) {
        throw WrittenError("a trailing + picks the second short, but no short is meant here");
    }
    if (is_short) {
        require_within(address.mediums, operand == Operand::half ? 1024 : 512,
                       "this order reaches the shorts of mediums");
        return address.mediums * 2 + (address.second_short ? 1 : 0);
    }
    if (operand != Operand::word) {
        require_within(address.mediums, 1024, "n has ten bits, and holds");
        return address.mediums;
    }
    require_within(address.mediums, 2 * longs_in_core, "core has mediums");
    if (address.mediums % 2 != 0) {
        throw WrittenError(fmt::format("no long starts at the odd address {}", address.mediums),
                           "Addresses are written in mediums, and a long takes two.");
    }
    return address.mediums / 2;
}

const Function& written_function(int digits) {
    const Function* function = find_function(digits / 10);
    if (function == nullptr) {
        throw WrittenError(
            fmt::format("there is no order {:02}: the code is unassigned", digits / 10));
    }
    if (digits % 10 > 7) {
        throw WrittenError(
            fmt::format("there is no B{}: an order's third digit is 0 to 7", digits % 10));
    }
    return *function;
}

Order written_order(int digits, WrittenAddress address) {
    const Function& function = written_function(digits);
    return Order::make(function.code, digits % 10, operand_value(function.operand, address));
}

} // namespace mercury
