add_library(fuzz_targets STATIC driver/targets.cpp)
mercury_settings(fuzz_targets)
target_compile_options(fuzz_targets PRIVATE $<$<NOT:$<CONFIG:Fuzz>>:-O0>)
target_link_libraries(fuzz_targets PUBLIC mercury_editors mercury_host PRIVATE ZLIB::ZLIB nlohmann_json::nlohmann_json)

mercury_tests(fuzz fuzz_targets)

# scripts/fuzz builds this one, with Clang.
add_executable(fuzzer EXCLUDE_FROM_ALL driver/fuzzer.cpp)
mercury_settings(fuzzer)
target_link_libraries(fuzzer PRIVATE fuzz_targets -fsanitize=fuzzer)
