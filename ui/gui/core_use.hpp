// What the storage routines are doing with core, read from the machine itself.
#pragma once

#include "autocode/runtime/storage/code_word.hpp"
#include "ui/debugger/debugger.hpp"

namespace mercury::gui {

/// The number of the matrix routine that has parked the variables and taken their pages, if one
/// has.
std::optional<int> borrowing_routine(const debugger::Debugger& engine);
/// A variable's value meanwhile.
Word parked_word(const Machine& machine, LongAddress address);

struct OpenWindow {
    std::string variable; ///< That holds the code word.
    char name = 'a';      ///< The program's group, or a capital for a matrix routine's own.
    int pages = 0;
    autocode::CodeWord code;
};

std::vector<OpenWindow> open_windows(const debugger::Debugger& engine);

} // namespace mercury::gui
