// Orders back to written form. Assembling the result gives the same bits.
#pragma once

#include "emu/order_code.hpp"

#include <string>

namespace mercury {

/// `427 16.0`. A medium that is no order comes out as two shorts: `=24 =5`.
std::string disassemble(Order order);

/// What the order does, in a few words: `A = A + L`.
std::string_view effect_of(Order order);

/// As page.line.
std::string to_string(MediumAddress address);

} // namespace mercury
