mercury_library(emu)
target_link_libraries(mercury_emu PRIVATE ${mercury_compression} $<BUILD_INTERFACE:utf8::headers>)
set_source_files_properties(tools/compression.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ${CMAKE_CROSSCOMPILING})
