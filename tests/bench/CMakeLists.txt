# Built with the tests, so that it cannot rot, but optimised and not run by CTest: see scripts/bench.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench ${sources})
mercury_settings(bench)
target_compile_definitions(bench PRIVATE MERCURY_COMMAND="$<TARGET_FILE:mercury>")
target_link_libraries(bench PRIVATE test_running)
add_dependencies(bench mercury)
set_target_properties(bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
