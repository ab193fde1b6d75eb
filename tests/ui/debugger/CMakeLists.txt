mercury_tests(debugger mercury_debugger test_running)
add_dependencies(test_debugger mercury)

add_executable(bench_rewind bench/rewind.cpp)
mercury_settings(bench_rewind)
target_link_libraries(bench_rewind PRIVATE mercury_debugger)
set_target_properties(bench_rewind PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
