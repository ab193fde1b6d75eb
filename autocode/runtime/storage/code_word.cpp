#include "autocode/runtime/storage/code_word.hpp"

namespace mercury::autocode {

int window_pages(Page page, std::span<const Group> groups) {
    for (const Group& group : groups) {
        if (group.first == first_long(page) && group.count % longs_in_page == 0) {
            return group.count / longs_in_page;
        }
    }
    return 0;
}

std::optional<CodeWord> as_code_word(Word word, std::span<const Group> groups) {
    const CodeWord code = CodeWord::unpacked(word);
    const int pages = window_pages(code.first_page, groups);
    const bool possible = code.last_page >= code.first_page &&
                          code.last_page < code.first_page + pages && code.place >= -1 &&
                          code.place < pages * longs_in_page &&
                          code.sector_in(code.first_page) >= sector_of(lowest_auxiliary_address);
    return possible ? std::optional(code) : std::nullopt;
}

} // namespace mercury::autocode
