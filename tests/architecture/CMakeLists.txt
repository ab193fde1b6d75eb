mercury_tests(architecture test_running)
add_dependencies(test_architecture mercury)

# The scene that the tour adds is compiled from the page itself.
set(tour ${PROJECT_SOURCE_DIR}/docs/tour.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tour})
file(READ ${tour} text)
string(REGEX MATCH "```cpp\n([^`]*)```" found "${text}")
file(CONFIGURE OUTPUT sac.cpp CONTENT "@CMAKE_MATCH_1@" @ONLY)
target_sources(test_architecture PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/sac.cpp)
target_link_libraries(test_architecture PRIVATE mercury_describe)
