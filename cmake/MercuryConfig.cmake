# For find_package(Mercury). Gives Mercury::emu and Mercury::autocode.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/MercuryTargets.cmake)
