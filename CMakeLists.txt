cmake_minimum_required(VERSION 3.20)
project(Mercury VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "Emulator of the Ferranti Mercury, with Autocode")

option(MERCURY_TESTS "Build the tests (needs Catch2)" OFF)
option(MERCURY_GUI "Build mercury-ui, if SDL2 and Dear ImGui are installed" ON)
option(MERCURY_UNITY "Compile each library as one file: quicker the first time, slower after an edit" ON)
option(MERCURY_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON) # So that the libraries can go into a plug-in.
set(CMAKE_UNITY_BUILD ${MERCURY_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0 CACHE STRING "Sources to a unit; 0 is all")
set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # One library need not wait for another.
if(EMSCRIPTEN)
    add_compile_options(-fwasm-exceptions)
    set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
    add_link_options(-fwasm-exceptions)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

# Each room includes only from those before it.
foreach(room emu roms devices/ladder devices/floppy devices/access autocode ui)
    add_subdirectory(${room})
endforeach()

if(NOT EMSCRIPTEN)
    include(cmake/Install.cmake)
endif()

if(MERCURY_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
