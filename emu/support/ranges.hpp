// mercury::ranges, which holds the range algorithms on every host. They are the standard library's,
// except with libc++ before version 16, which lacks most of them. There range-v3 supplies them.
#pragma once

#ifdef MERCURY_RANGE_V3
#include <range/v3/algorithm.hpp>
#endif

#include <algorithm>

namespace mercury {

#ifdef MERCURY_RANGE_V3
namespace ranges = ::ranges;
#else
namespace ranges = std::ranges;
#endif

} // namespace mercury
