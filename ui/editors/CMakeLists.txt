mercury_library(editors mercury_describe)
target_link_libraries(mercury_editors PRIVATE nlohmann_json::nlohmann_json)
mercury_light(mercury_editors -Og)
