# Each NAME.asm here is assembled into the header roms/NAME.hpp.
if(CMAKE_CROSSCOMPILING)
    # The assembler must run here, so it comes from a second build, with this host's own compiler.
    set(native ${PROJECT_BINARY_DIR}/native)
    set(embed_rom ${native}/roms/embed_rom)
    file(GLOB_RECURSE assembler_sources ${PROJECT_SOURCE_DIR}/emu/*pp embed.cpp)
    add_custom_command(OUTPUT ${embed_rom} DEPENDS ${assembler_sources} VERBATIM
        COMMAND ${CMAKE_COMMAND} -E env --unset=CXX --unset=CXXFLAGS --unset=LDFLAGS
                ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${native} --log-level=WARNING
                -DCMAKE_BUILD_TYPE=None -DMERCURY_GUI=OFF
        COMMAND ${CMAKE_COMMAND} --build ${native} --target embed_rom
        COMMAND ${CMAKE_COMMAND} -E touch ${embed_rom}
        COMMENT "Building the assembler for this host")
else()
    set(embed_rom embed_rom)
    add_executable(embed_rom embed.cpp)
    mercury_settings(embed_rom)
    target_compile_options(embed_rom PRIVATE -O0)
    target_link_libraries(embed_rom PRIVATE mercury_emu)
endif()

file(GLOB roms CONFIGURE_DEPENDS *.asm)
foreach(rom ${roms})
    get_filename_component(name ${rom} NAME_WE)
    set(header ${PROJECT_BINARY_DIR}/generated/roms/${name}.hpp)
    add_custom_command(OUTPUT ${header} DEPENDS ${embed_rom} ${rom}
        COMMAND ${embed_rom} ${rom} ${name} ${header} COMMENT "Assembling roms/${name}.asm")
    list(APPEND headers ${header})
endforeach()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated/roms)

add_library(mercury_roms INTERFACE ${headers})
set_target_properties(mercury_roms PROPERTIES EXPORT_NAME roms)
target_include_directories(mercury_roms INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)
target_link_libraries(mercury_roms INTERFACE mercury_emu)
