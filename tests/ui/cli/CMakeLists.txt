find_package(nlohmann_json REQUIRED)
mercury_tests(cli test_running nlohmann_json::nlohmann_json)
add_dependencies(test_cli mercury)
