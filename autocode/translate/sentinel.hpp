// Tells a program that lets its data say when to stop from one that should read all that it is
// given.
#pragma once

#include "autocode/translate/flow.hpp"

namespace mercury::autocode {

/// Whether a loop that reads can be left for good by a test of what it has read, as at a closing
/// -1. A program that reads rows with machine orders is taken to do so.
bool stops_at_sentinel(const ParsedTape& tape, const Flow& flow);

} // namespace mercury::autocode
