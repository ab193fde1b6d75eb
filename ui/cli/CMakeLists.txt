find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig)
if(PkgConfig_FOUND)
    pkg_check_modules(LIBEDIT IMPORTED_TARGET libedit)
endif()

mercury_library(cli mercury_debugger)
target_link_libraries(mercury_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# CLI11 is large, and slow to optimise fully.
set_source_files_properties(command.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS MERCURY_VERSION="${PROJECT_VERSION}")
if(LIBEDIT_FOUND)
    target_link_libraries(mercury_cli PRIVATE PkgConfig::LIBEDIT)
    set_source_files_properties(line_reader.cpp PROPERTIES COMPILE_DEFINITIONS MERCURY_LIBEDIT
                                SKIP_UNITY_BUILD_INCLUSION ON)
else()
    message(STATUS "libedit not found: the prompts will have no line editing")
endif()

mercury_program(mercury mercury_cli)
