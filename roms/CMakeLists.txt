# Each NAME.asm here is assembled into the header roms/NAME.hpp.
add_executable(embed_rom embed.cpp)
mercury_settings(embed_rom)
target_link_libraries(embed_rom PRIVATE mercury_emu)

file(GLOB roms CONFIGURE_DEPENDS *.asm)
foreach(rom ${roms})
    get_filename_component(name ${rom} NAME_WE)
    set(header ${PROJECT_BINARY_DIR}/generated/roms/${name}.hpp)
    add_custom_command(OUTPUT ${header} DEPENDS embed_rom ${rom}
        COMMAND embed_rom ${rom} ${name} ${header} COMMENT "Assembling roms/${name}.asm")
    list(APPEND headers ${header})
endforeach()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated/roms)

add_library(mercury_roms INTERFACE ${headers})
set_target_properties(mercury_roms PROPERTIES EXPORT_NAME roms)
target_include_directories(mercury_roms INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)
target_link_libraries(mercury_roms INTERFACE mercury_emu)
