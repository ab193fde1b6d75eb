if(NOT MERCURY_GUI)
    message(STATUS "MERCURY_GUI is off: mercury-ui will not be built")
    return()
endif()
find_package(SDL2 QUIET)
# Dear ImGui and stb have no build files of their own, and no two packagers describe them alike.
find_path(MERCURY_IMGUI_HEADERS imgui.h PATH_SUFFIXES imgui)
find_library(MERCURY_IMGUI_LIBRARY imgui)
find_path(MERCURY_stb_HEADERS stb/stb_image_write.h)
if(NOT (SDL2_FOUND AND MERCURY_IMGUI_HEADERS AND MERCURY_IMGUI_LIBRARY AND MERCURY_stb_HEADERS))
    message(STATUS "SDL2, Dear ImGui or stb not found: mercury-ui will not be built "
                   "(on Debian, install libsdl2-dev libimgui-dev libstb-dev)")
    return()
endif()
borrow_headers(desktop_libraries stb/stb_image_write.h)
target_include_directories(desktop_libraries INTERFACE ${MERCURY_IMGUI_HEADERS})
find_library(MERCURY_STB_LIBRARY stb) # Debian's Dear ImGui leaves its fonts to this.
target_link_libraries(desktop_libraries INTERFACE SDL2::SDL2 ${MERCURY_IMGUI_LIBRARY})
if(MERCURY_STB_LIBRARY AND MERCURY_IMGUI_LIBRARY MATCHES "\\.a$")
    target_link_libraries(desktop_libraries INTERFACE ${MERCURY_STB_LIBRARY})
endif()

file(STRINGS ${MERCURY_IMGUI_HEADERS}/imgui.h imgui_version REGEX "^#define IMGUI_VERSION ")
string(REGEX MATCH "[0-9.]+" imgui_version "${imgui_version}")
# Dear ImGui's interface changes often, so the part of ours that leans on it most is tried first.
# That is skipped for Debian 12's version, except with -Werror, which keeps the trial itself in order.
if(MERCURY_WERROR OR NOT imgui_version MATCHES "^1\\.86")
    file(GLOB trial screen/*.cpp ../shared/drawing/pen.cpp)
    list(TRANSFORM trial REPLACE ".+" "#include \"\\0\"\n")
    string(JOIN "" trial ${trial})
    set(CMAKE_REQUIRED_INCLUDES ${PROJECT_SOURCE_DIR})
    set(CMAKE_REQUIRED_LIBRARIES desktop_libraries fmt::fmt)
    check_cxx_source_compiles("${trial}
        bool mercury::host::file_exists(const std::string&) { return false; }
        int main() {}" MERCURY_IMGUI_${imgui_version}_SERVES)
    if(NOT MERCURY_IMGUI_${imgui_version}_SERVES)
        message(WARNING "Dear ImGui ${imgui_version} will not serve: mercury-ui will not be built")
        return()
    endif()
endif()

# The examples go into the program, so that its menu works from any folder.
set(folder ${PROJECT_SOURCE_DIR}/examples)
set(embedded ${PROJECT_BINARY_DIR}/generated/example_texts.cpp)
file(GLOB_RECURSE examples CONFIGURE_DEPENDS ${folder}/*.mer ${folder}/*.asm ${folder}/*.pig)
# This changes only with the list, and so notices an example that has been removed.
file(CONFIGURE OUTPUT example_list.txt CONTENT "${examples}")
add_custom_command(OUTPUT ${embedded} COMMENT "Embedding the examples" VERBATIM
    DEPENDS embed_examples.cmake ${CMAKE_CURRENT_BINARY_DIR}/example_list.txt ${examples}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DOUTPUT=${embedded}
            -DLIST=${CMAKE_CURRENT_BINARY_DIR}/example_list.txt
            -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_examples.cmake)
add_custom_target(example_texts DEPENDS ${embedded}) # For the lint, which compiles nothing.

mercury_library(gui mercury_editors mercury_host desktop_libraries)
target_sources(mercury_gui PRIVATE ${embedded})
mercury_light(mercury_gui -O1)
# But it fills every pixel itself.
set_source_files_properties(screen/canvas.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
mercury_program(mercury-ui mercury_gui)
mercury_light(mercury-ui -Og)
