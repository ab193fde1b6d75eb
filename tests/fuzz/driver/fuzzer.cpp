// libFuzzer's entry. MERCURY_FUZZ names the target.

#include "tests/fuzz/driver/targets.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("MERCURY_FUZZ");
    static const mercury::testing::FuzzTarget target =
        mercury::testing::make_fuzz_target(name != nullptr ? name : "");
    target({data, size});
    return 0;
}
