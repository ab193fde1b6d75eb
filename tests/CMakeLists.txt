find_package(Catch2 REQUIRED)

if(Catch2_VERSION VERSION_LESS 3)
    add_library(test_main STATIC support/catch_main.cpp)
    target_compile_options(test_main PRIVATE -O0)
    target_link_libraries(test_main PUBLIC Catch2::Catch2)
else()
    add_library(test_main INTERFACE)
    target_link_libraries(test_main INTERFACE Catch2::Catch2WithMain)
endif()

# Optimising Catch2's macros takes far longer than running them.
function(mercury_test_settings target)
    mercury_settings(${target})
    target_compile_options(${target} PRIVATE -O0)
endfunction()

# A suite that calls shell() also needs add_dependencies(test_NAME mercury).
add_library(test_running STATIC support/running.cpp)
mercury_test_settings(test_running)
target_compile_definitions(test_running PRIVATE MERCURY_BUILD_FOLDER="${PROJECT_BINARY_DIR}")
target_link_libraries(test_running PUBLIC mercury_host)

# mercury_tests(NAME LIBRARY...): the suite test_NAME, from the sources in this folder.
# Suites run from the top of the source tree, so that they find examples and fixtures.
function(mercury_tests name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test_${name} ${sources})
    mercury_test_settings(test_${name})
    target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
    set_target_properties(test_${name} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(REMOVE_ITEM suites CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
