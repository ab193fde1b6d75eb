// The way in to φ1 to φ28, with the arguments of φ1 to φ7 and all that can be wrong with those.

#include "autocode/runtime/checks/store_watch.hpp"
#include "autocode/runtime/routines.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/runtime/storage/matrix_routines.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

std::span<const Group> groups_in_use(const NativeCall& call) {
    const Chapter* chapter = current_chapter(call.program, call.core);
    return chapter != nullptr ? std::span(chapter->groups) : std::span<const Group>();
}

std::string variable_name(const NativeCall& call, LongAddress address) {
    const std::string name = name_of(address, groups_in_use(call));
    return name.empty() ? fmt::format("long {}", address.value) : name;
}

AuxiliaryAddress address_argument(NativeCall& call, const AuxiliaryStore& store) {
    return AuxiliaryAddress{
        call.whole("the auxiliary address", store.range().first.value, store.range().last().value)};
}

std::string advice_on_windows(std::span<const Group> groups) {
    std::string found;
    for (const Group& group : groups) {
        if (const Page page = page_of(group.first);
            group.first == first_long(page) && window_pages(page, groups) > 0) {
            found += fmt::format("{} {} at page {}", found.empty() ? "" : ",",
                                 letter_name(group.letter), page.value);
        }
    }
    return "A window is a group that fills whole pages, such as a → 159 or a → 31. Groups lie end "
           "to end from page 16, so reserve windows first." +
           (found.empty() ? "" : " This chapter has" + found + ".");
}

void open_window(NativeCall& call, AuxiliaryStore& store) {
    const AuxiliaryAddress address = address_argument(call, store);
    const LongAddress code_word = call.variable();
    const Page page{call.whole("the window's first page", 0, pages_in_core - 1)};
    const int pages = window_pages(page, groups_in_use(call));
    if (pages == 0) {
        throw Fault(fmt::format("no window starts at page {}", page.value),
                    advice_on_windows(groups_in_use(call)));
    }
    if (page_of(code_word) >= page && page_of(code_word) < page + pages) {
        throw Fault(fmt::format("the code word {} lies inside its own window",
                                variable_name(call, code_word)),
                    "Use a special variable, such as a.");
    }
    call.check_variables(Direction::write, first_long(page), pages * longs_in_page);
    store.watch.before_opening(code_word, page);
    Window(store, code_word, pages).open(address, page);
}

/// φ2 to φ5.
void use_window(NativeCall& call, AuxiliaryStore& store, int number) {
    const LongAddress code_word = call.variable();
    const std::span<const Group> groups = groups_in_use(call);
    const std::optional<CodeWord> code = as_code_word(call.core.get(code_word), groups);
    if (!code) {
        throw Fault(fmt::format("{} is not the code word of an open window",
                                variable_name(call, code_word)),
                    "Open the window with φ1, and then leave its code word alone.");
    }
    const int pages = window_pages(code->first_page, groups);
    Window window(store, code_word, pages);
    if (number == 5) {
        store.watch.before_window(code_word, number);
        window.close();
        return store.watch.after_window(0);
    }

    const ShortAddress index = call.index();
    const int count = call.whole("the length of a row in this window", 1, longest_row(pages));
    // S means one thing to a window that reads and another to one that writes.
    const bool has_read = code->last_page != code->first_page;
    const bool has_written = code->first_page + code->place / longs_in_page > code->last_page;
    if (number == 4 ? has_read : has_written) {
        throw Fault(fmt::format("the window of {} has been used for {}, so φ{} cannot follow",
                                variable_name(call, code_word), has_read ? "reading" : "writing",
                                number),
                    "Close it with φ5 and open it again with φ1.");
    }
    store.watch.before_window(code_word, number);
    const LongAddress row = number == 2   ? window.read(count)
                            : number == 3 ? window.alter(count)
                                          : window.write(count);
    call.core.set(index, to_short(row - first_long(code->first_page)));
    store.watch.after_window(count);
}

/// φ6 and φ7.
void transfer_words(NativeCall& call, AuxiliaryStore& store, Direction direction) {
    const AuxiliaryAddress address = address_argument(call, store);
    const LongAddress first = call.variable();
    const LongAddress lowest = first_long(first_variable_page);
    const int count = call.whole("the number of words", 0, longs_in_core - lowest.value);
    if (first < lowest || first.value + count > longs_in_core) {
        throw Fault(fmt::format("{} words from {} would take longs {} to {} of the core, and "
                                "variables lie in {} to {}",
                                count, variable_name(call, first), first.value,
                                first.value + count - 1, lowest.value, longs_in_core - 1));
    }
    store.require("the words", address, count);
    call.check_variables(opposite(direction), first, count);
    if (direction == Direction::read) {
        store.watch.use({address, count});
        store.fetch({address, count}, first);
    } else {
        store.watch.renew({address, count});
        store.put({address, count}, first);
    }
}

void obey_matrix_routine(Workspace work, int number) {
    // The sums come in fours: plus, minus, plus a multiple, minus a multiple.
    const auto form = [number](int first) {
        return SumForm{(number - first) % 2 == 1, number - first >= 2};
    };
    if (number <= 9) {
        print_matrix(work, number == 8 ? PrintForm::fixed : PrintForm::floating);
    } else if (number == 10) {
        read_matrix(work);
    } else if (number <= 14) {
        add_matrices(work, form(11));
    } else if (number == 15) {
        copy_matrix(work);
    } else if (number == 16) {
        transpose_matrix(work);
    } else if (number <= 20) {
        add_unit_matrix(work, form(17));
    } else if (number <= 24) {
        add_diagonal_matrix(work, form(21));
    } else if (number == 25) {
        find_determinant(work);
    } else if (number == 26) {
        multiply_matrices(work);
    } else if (number == 27) {
        multiply_by_transpose(work);
    } else {
        divide_matrices(work);
    }
}

} // namespace

void obey_storage_routine(NativeCall& call, int number) {
    StoreWatch watch(call);
    AuxiliaryStore store(call.bus, call.load(), watch);
    if (number == 1) {
        open_window(call, store);
    } else if (number <= 5) {
        use_window(call, store, number);
    } else if (number <= 7) {
        transfer_words(call, store, number == 6 ? Direction::read : Direction::write);
    } else {
        obey_matrix_routine({call, store, number}, number);
    }
}

} // namespace mercury::autocode
