find_package(nlohmann_json REQUIRED)
mercury_tests(timing test_running nlohmann_json::nlohmann_json)
add_dependencies(test_timing mercury)
