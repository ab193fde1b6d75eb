cmake_minimum_required(VERSION 3.20)
project(Embedding LANGUAGES CXX)

find_package(Mercury 1.0 REQUIRED)
add_executable(embedding embedding.cpp)
target_link_libraries(embedding PRIVATE Mercury::autocode Mercury::emu)
