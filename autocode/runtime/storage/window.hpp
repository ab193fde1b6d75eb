// Brooker's window: some pages of core through which successive rows of the auxiliary store are
// seen, so that no flanking word is wasted. All of its state is the code word, in core.
#pragma once

#include "autocode/runtime/storage/code_word.hpp"

namespace mercury::autocode {

/// The longest row that fits wherever on a sector it starts.
constexpr int longest_row(int pages) {
    return longs_in_page * (pages - 1) + 1;
}

class Window {
public:
    Window(AuxiliaryStore& store, LongAddress code_word, int pages)
        : store_(store), code_word_(code_word), pages_(pages) {}

    /// φ1. The first row starts just after `address`.
    void open(AuxiliaryAddress address, Page first_page);

    /// φ2, φ3 and φ4. Each gives the place in core of the next row, which has from 1 to
    /// longest_row() words. A row outside the store is a Fault.
    LongAddress read(int count) { return bring_in(count, false); }
    LongAddress alter(int count) { return bring_in(count, true); }
    LongAddress write(int count);

    /// φ5.
    void close();

private:
    [[gnu::always_inline]] inline CodeWord enter(int count);
    [[gnu::always_inline]] inline LongAddress leave(CodeWord code, int count);
    LongAddress bring_in(int count, bool altering);
    void write_back(const CodeWord& code);
    void flush(CodeWord& code);

    AuxiliaryStore& store_;
    LongAddress code_word_;
    int pages_;
};

} // namespace mercury::autocode
