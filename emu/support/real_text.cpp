#include "emu/support/real_text.hpp"

#ifdef MERCURY_FAST_FLOAT
#include <cmath>
#include <fast_float/fast_float.h>
#endif

namespace mercury {

std::from_chars_result real_from_chars(const char* first, const char* last, double& value) {
#ifdef MERCURY_FAST_FLOAT
    double read = 0;
    const auto [end, error] = fast_float::from_chars(first, last, read);
    if (error != std::errc{}) {
        return {end, error};
    }
    // Before version 4, fast_float gives infinity or zero for what is out of range, and no error.
    const std::string_view text(first, static_cast<std::size_t>(end - first));
    const bool has_figures = text.find_first_of("123456789") < text.find_first_of("eE");
    if (has_figures && (read == 0 || std::isinf(read))) {
        return {end, std::errc::result_out_of_range};
    }
    value = read;
    return {end, error};
#else
    return std::from_chars(first, last, value);
#endif
}

} // namespace mercury
