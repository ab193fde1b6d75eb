mercury_library(debugger mercury_host)
target_link_libraries(mercury_debugger PRIVATE ZLIB::ZLIB)
