mercury_library(emu)
target_link_libraries(mercury_emu PRIVATE ZLIB::ZLIB)
