// Everything of ours that reads input, in the shape that a fuzzer wants. A target may refuse its
// input with BadInput; any other exception, a crash or a hang is a finding.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace mercury::testing {

using FuzzInput = std::span<const std::uint8_t>;
/// Returns whether the input was accepted.
using FuzzTarget = std::function<bool(FuzzInput)>;

std::vector<std::string_view> fuzz_target_names();

/// Reads its samples from the source tree, whose top must be the current folder.
FuzzTarget make_fuzz_target(std::string_view name);

} // namespace mercury::testing
