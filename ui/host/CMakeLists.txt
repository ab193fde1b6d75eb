find_package(nlohmann_json REQUIRED)
find_package(Iconv REQUIRED)
mercury_library(host mercury_autocode)
target_link_libraries(mercury_host PRIVATE nlohmann_json::nlohmann_json Iconv::Iconv)
