// The ways in which something can go wrong.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace mercury {

/// The running program asked for something impossible. Thrown by devices and native routines;
/// the processor catches it and stops at the order that was being obeyed.
struct Fault : std::runtime_error {
    explicit Fault(const std::string& message, std::string advice = {})
        : std::runtime_error(message), remedy(std::move(advice)) {}

    std::string remedy;
    std::optional<std::size_t> tape_row; ///< Set when the cause lies on the data tape.
};

/// The data tape has run out.
struct TapeOut : std::exception {};

/// A file or an option cannot be used. The message names the place and the cause.
struct BadInput : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace mercury
