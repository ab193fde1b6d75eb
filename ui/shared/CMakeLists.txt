# What the front ends share. Only the last library knows an operating system.
mercury_library(running mercury_autocode FROM job drawing cards running compare prompt timing)
target_link_libraries(mercury_running PRIVATE nlohmann_json::nlohmann_json)
mercury_light(mercury_running -O1)
# These see every transfer of a profiled run.
set_source_files_properties(running/line_probe.cpp running/profile.cpp running/runner.cpp
    running/transfer_record.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
# A test puts another list in this one's place.
set_source_files_properties(cards/card_list.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

mercury_library(debugger mercury_running FROM debugger)

mercury_library(describe mercury_debugger FROM describe scenes)
mercury_light(mercury_describe -Og)

if(NOT EMSCRIPTEN)
    mercury_library(host mercury_debugger FROM host options)
    target_link_libraries(mercury_host PRIVATE CLI11::CLI11)
    mercury_light(mercury_host -Og)
    set_source_files_properties(options/command.cpp PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS MERCURY_VERSION="${PROJECT_VERSION}")
endif()
