find_package(nlohmann_json REQUIRED)
mercury_tests(ferranti mercury_emu nlohmann_json::nlohmann_json)

set(MERCURY_CASES ${PROJECT_SOURCE_DIR}/../shared/cases CACHE PATH
    "Folder of tapes with what Ferranti's Input Routine made of them, if it exists")
add_test(NAME ferranti_cases COMMAND test_ferranti [cases])
set_tests_properties(ferranti_cases PROPERTIES SKIP_RETURN_CODE 77
                     ENVIRONMENT MERCURY_CASES=${MERCURY_CASES})
