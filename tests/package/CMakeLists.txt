add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/try_installed ${PROJECT_BINARY_DIR}
         "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}" "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}")

# Never built: it only tells clang-tidy how to compile the example.
add_library(embedding_example OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/embedding/embedding.cpp)
mercury_settings(embedding_example)
