# The libraries that every build needs, and what stands in for them where they cannot be linked.
include(CheckCXXSourceCompiles)
include(CheckCXXSymbolExists)

# borrow_headers(TARGET HEADER [FOLDER...]): an imported target for a library that is all headers.
# A cross-build must not see the rest of the host's headers, so it is given links to these alone.
function(borrow_headers target header)
    string(REGEX REPLACE "/.*" "" folder ${header})
    find_path(MERCURY_${folder}_HEADERS ${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
              PATHS /usr/local/include /usr/include /opt/homebrew/include)
    set(links ${PROJECT_BINARY_DIR}/borrowed)
    file(MAKE_DIRECTORY ${links})
    foreach(each ${folder} ${ARGN})
        file(CREATE_LINK ${MERCURY_${folder}_HEADERS}/${each} ${links}/${each} SYMBOLIC)
    endforeach()
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${links})
endfunction()

check_cxx_symbol_exists(_LIBCPP_VERSION version MERCURY_LIBCXX)

borrow_headers(utf8::headers utf8/checked.h)

if(CMAKE_CROSSCOMPILING)
    borrow_headers(nlohmann_json::nlohmann_json nlohmann/json.hpp)
    borrow_headers(CLI11::CLI11 CLI/CLI.hpp)
    borrow_headers(stb::stb stb/stb_image.h)
    set(mercury_compression $<BUILD_INTERFACE:stb::stb>)
    target_compile_definitions(stb::stb INTERFACE MERCURY_STB)
else()
    find_package(nlohmann_json REQUIRED)
    find_package(CLI11 REQUIRED)
    find_package(ZLIB REQUIRED)
    set(mercury_compression ZLIB::ZLIB)
endif()

# A system's compiled fmt serves only the system's own processor and C++ library.
if(CMAKE_CROSSCOMPILING OR (MERCURY_LIBCXX AND CMAKE_SYSTEM_NAME STREQUAL Linux))
    borrow_headers(fmt::fmt fmt/format.h)
    target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
else()
    find_package(fmt REQUIRED)
endif()

# What an older libc++ lacks. The GNU library has had both since GCC 11.
add_library(mercury_stand_ins INTERFACE)
if(MERCURY_LIBCXX)
    check_cxx_source_compiles("#include <charconv>
        int main() { double x; const char* text = \"1\"; std::from_chars(text, text + 1, x); }"
        MERCURY_HAS_FROM_CHARS)
    if(NOT MERCURY_HAS_FROM_CHARS)
        borrow_headers(fast_float::fast_float fast_float/fast_float.h)
        target_link_libraries(mercury_stand_ins INTERFACE fast_float::fast_float)
        target_compile_definitions(mercury_stand_ins INTERFACE MERCURY_FAST_FLOAT)
    endif()
    check_cxx_source_compiles("#include <algorithm>
        int main() { int x[1]{}; std::ranges::stable_sort(x); }" MERCURY_HAS_RANGES)
    if(NOT MERCURY_HAS_RANGES)
        borrow_headers(range-v3::range-v3 range/v3/algorithm.hpp meta concepts std)
        target_link_libraries(mercury_stand_ins INTERFACE range-v3::range-v3)
        target_compile_definitions(mercury_stand_ins INTERFACE MERCURY_RANGE_V3)
    endif()
endif()
