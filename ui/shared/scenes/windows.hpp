// What the storage routines are doing with core.
#pragma once

#include "autocode/runtime/storage/code_word.hpp"
#include "ui/shared/describe/values.hpp"

namespace mercury::scenes {

struct OpenWindow {
    std::string variable; ///< That holds the code word.
    char name = 'a';      ///< The program's group, or a capital for a matrix routine's own.
    int pages = 0;
    autocode::CodeWord code;
};

std::vector<OpenWindow> open_windows(const debugger::Debugger& engine);

} // namespace mercury::scenes
