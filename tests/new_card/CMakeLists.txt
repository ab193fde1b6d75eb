# Follows docs/new-card.md: its code, and the list of cards with one more, make a second mercury.
set(page ${PROJECT_SOURCE_DIR}/docs/new-card.md)
set(list ${PROJECT_SOURCE_DIR}/ui/shared/cards/card_list.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page} ${list})

file(READ ${page} text)
string(REGEX MATCH "```cpp\n([^`]*)```.*```asm\n([^`]*)```" found "${text}")
file(CONFIGURE OUTPUT stopwatch_kind.cpp CONTENT "@CMAKE_MATCH_1@" @ONLY)
file(CONFIGURE OUTPUT watch.asm CONTENT "@CMAKE_MATCH_2@" @ONLY)

file(READ ${list} text)
string(REPLACE "std::span" "CardKind stopwatch_kind();\nstd::span" text "${text}")
string(REPLACE "kinds[] = {" "kinds[] = {stopwatch_kind(), " text "${text}")
file(CONFIGURE OUTPUT card_list.cpp CONTENT "@text@" @ONLY)

add_executable(mercury_with_card ${PROJECT_SOURCE_DIR}/ui/cli/main.cpp
               ${CMAKE_CURRENT_BINARY_DIR}/stopwatch_kind.cpp ${CMAKE_CURRENT_BINARY_DIR}/card_list.cpp)
mercury_test_settings(mercury_with_card)
target_link_libraries(mercury_with_card PRIVATE mercury_cli)

add_test(NAME new_card COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/try_card $<TARGET_FILE:mercury_with_card>)
