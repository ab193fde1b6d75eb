// Written addresses and numbers, for the assembler, sector listings and orders within Autocode.
#pragma once

#include "emu/order_code.hpp"

#include <stdexcept>
#include <string>

namespace mercury {

/// A written item cannot be assembled. Whoever catches this knows where the item is.
struct WrittenError : std::runtime_error {
    explicit WrittenError(const std::string& message, std::string advice = {})
        : std::runtime_error(message), remedy(std::move(advice)) {}

    std::string remedy;
};

/// Always in mediums, whatever the order works on.
struct WrittenAddress {
    int mediums = 0;
    bool second_short = false;
};

/// `27`, `-3` or `15.10` (page and line), any of them with a trailing `+`. No spaces.
WrittenAddress parse_written_address(std::string_view text);

/// `+1.5` or `-2.5,-3`, as the nearest standard number. No spaces.
Word parse_written_long(std::string text);

/// The name under which the assembler keeps a label: `v3` and `03` are both "3".
std::string label_name(std::string_view text);

/// The address in the units of the operand: halved for a long and doubled for a short.
int operand_value(Operand operand, WrittenAddress address);

/// The function for the first two of an order's three written digits.
const Function& written_function(int digits);

/// `digits` is the function code and b as written: 427 is function 42 with b = 7.
Order written_order(int digits, WrittenAddress address);

} // namespace mercury
