#include "autocode/runtime/storage/window.hpp"

#include "emu/support/ranges.hpp"

namespace mercury::autocode {
namespace {

/// Brooker's figures. The routine for a single page is much the simpler.
constexpr Duration window_call_time(int pages) {
    return pages == 1 ? 180us : storage_call_time;
}

} // namespace

void Window::open(AuxiliaryAddress address, Page first_page) {
    store_.charge(window_call_time(pages_));
    const CodeWord code{first_page, sector_of(address), first_page, word_in_sector(address)};
    store_.core.set(code_word_, code.packed());
    store_.read(code.sector, first_page);
}

LongAddress Window::write(int count) {
    CodeWord code = enter(count);
    if (code.place + count >= pages_ * longs_in_page) {
        flush(code);
    }
    return leave(code, count);
}

void Window::close() {
    CodeWord code = enter(0);
    if (code.last_page != code.first_page) {
        return write_back(code);
    }
    flush(code);
    if (const int kept = code.place + 1; kept > 0) {
        const Page spare = pages_ > 1 ? code.first_page + 1 : buffer_page;
        store_.read(code.sector, spare);
        copy_longs(store_.core, first_long(spare) + kept, first_long(code.first_page) + kept,
                   longs_in_page - kept);
        store_.write(code.sector, code.first_page);
    }
    leave(code, 0);
}

// These two run for every row, so they take the code word as shorts and never as a number.
inline CodeWord Window::enter(int count) {
    const Short* held = store_.core.shorts().data() + first_short(code_word_).value;
    const CodeWord code = CodeWord::from_shorts({held[0], held[1], held[2], held[3]});
    store_.require("the row", code.next_address(), count);
    store_.charge(window_call_time(pages_));
    return code;
}

inline LongAddress Window::leave(CodeWord code, int count) {
    const LongAddress row = first_long(code.first_page) + (code.place + 1);
    code.place += count;
    ranges::copy(code.shorts(), store_.core.shorts().data() + first_short(code_word_).value);
    return row;
}

LongAddress Window::bring_in(int count, bool altering) {
    CodeWord code = enter(count);
    const bool resetting = code.place + count >= pages_ * longs_in_page;
    if (resetting && altering) {
        write_back(code);
    }
    // T is -1 here only if the window was closed at the end of a sector, and so holds nothing.
    if (resetting || code.place < 0) {
        const AuxiliaryAddress next = code.next_address();
        code = {code.first_page, sector_of(next), code.first_page, word_in_sector(next) - 1};
        store_.read(code.sector, code.first_page);
    }
    while (code.last_page < code.first_page + (code.place + count) / longs_in_page) {
        code.last_page = code.last_page + 1;
        code.sector = code.sector + 1;
        store_.read(code.sector, code.last_page);
    }
    return leave(code, count);
}

void Window::write_back(const CodeWord& code) {
    for (Page page = code.first_page; page <= code.last_page; page = page + 1) {
        store_.write(code.sector_in(page), page);
    }
}

/// Writes the full pages, and moves what is left over to the first.
void Window::flush(CodeWord& code) {
    const int full = (code.place + 1) / longs_in_page;
    for (int page = 0; page < full; ++page) {
        store_.write(code.sector + page, code.first_page + page);
    }
    code.sector = code.sector + full;
    code.place -= full * longs_in_page;
    copy_longs(store_.core, first_long(code.first_page + full), first_long(code.first_page),
               code.place + 1);
}

} // namespace mercury::autocode
