// A window's code word: four shorts, P, S, p and T, that relate its pages to the auxiliary store.
//
// S is two's complement. A card has more sectors than ten bits can number, so the multiples of
// 1,024 are kept above the five bits of P (ours). On the drum they are zero.
#pragma once

#include "autocode/runtime/storage/auxiliary_store.hpp"

namespace mercury::autocode {

struct CodeWord {
    Page last_page;         ///< P: the last page read. It stays at p while the window writes.
    AuxiliarySector sector; ///< S: the sector of page P.
    Page first_page;        ///< p
    int place = 0;          ///< T: where in the window the last word dealt with lies.

    /// The sector that belongs in a page of the window.
    constexpr AuxiliarySector sector_in(Page page) const { return sector + (page - last_page); }
    /// Where the next row starts.
    constexpr AuxiliaryAddress next_address() const {
        return first_word(sector_in(first_page)) + (place + 1);
    }

    constexpr std::array<Short, 4> shorts() const {
        const Short low = to_short(sector.value);
        const int high = (sector.value - to_signed(low)) >> 10;
        return {to_short(last_page.value + high * pages_in_core), low, to_short(first_page.value),
                to_short(place)};
    }
    static constexpr CodeWord from_shorts(const std::array<Short, 4>& shorts) {
        return {Page{shorts[0] % pages_in_core},
                AuxiliarySector{(shorts[0] / pages_in_core << 10) + to_signed(shorts[1])},
                Page{shorts[2]}, to_signed(shorts[3])};
    }
    constexpr Word packed() const { return Word::from_shorts(shorts()); }
    static constexpr CodeWord unpacked(Word word) { return from_shorts(word.shorts()); }

    bool operator==(const CodeWord&) const = default;
};

/// How many pages the window that starts at `page` has; 0 if no group fills whole pages from there.
int window_pages(Page page, std::span<const Group> groups);

/// What `word` says, if it could be the code word of a window among `groups`.
std::optional<CodeWord> as_code_word(Word word, std::span<const Group> groups);

} // namespace mercury::autocode
