// The core store: 4,096 shorts, also seen as 2,048 mediums, 1,024 longs and 32 pages.
// Addresses wrap at the end of the store, as they do in the hardware.
#pragma once

#include "emu/address.hpp"
#include "emu/word.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace mercury {

/// A run of shorts that can be read and written as longs.
template <std::size_t Count>
struct Store {
    std::array<Short, Count> shorts{};

    constexpr Word word(int index) const {
        const Short* first = &shorts[static_cast<std::size_t>(index) * 4 % Count];
        return Word::from_shorts({first[0], first[1], first[2], first[3]});
    }
    constexpr void set_word(int index, Word value) {
        const std::array<Short, 4> parts = value.shorts();
        std::copy_n(parts.begin(), 4, &shorts[static_cast<std::size_t>(index) * 4 % Count]);
    }

    bool operator==(const Store&) const = default;
};

/// What a page or a sector holds. The default is all-zero bits.
using PageData = Store<shorts_in_page>;

/// Thirty-two proper zeros, which are not all-zero bits.
constexpr PageData page_of_zeros() {
    PageData data;
    for (int index = 0; index < longs_in_page; ++index) {
        data.set_word(index, Word{});
    }
    return data;
}

class Core {
public:
    Short get(ShortAddress address) const { return store_.shorts[wrapped(address)]; }
    void set(ShortAddress address, Short value) {
        store_.shorts[wrapped(address)] = to_short(value);
    }

    Word get(LongAddress address) const { return store_.word(address.value); }
    void set(LongAddress address, Word value) { store_.set_word(address.value, value); }

    PageData get(Page page) const {
        PageData data;
        copy_out(page, data);
        return data;
    }
    void copy_out(Page page, PageData& data) const {
        std::memcpy(data.shorts.data(), &store_.shorts[start(page)], sizeof data.shorts);
    }
    void set(Page page, const PageData& data) {
        std::memcpy(&store_.shorts[start(page)], data.shorts.data(), sizeof data.shorts);
    }

    /// The whole store, for bulk work. Whoever writes here keeps each short within ten bits.
    std::array<Short, shorts_in_core>& shorts() { return store_.shorts; }
    const std::array<Short, shorts_in_core>& shorts() const { return store_.shorts; }

    bool operator==(const Core&) const = default;

private:
    static std::size_t wrapped(ShortAddress address) {
        return static_cast<std::size_t>(address.value) % shorts_in_core;
    }
    static std::size_t start(Page page) { return wrapped(first_short(first_long(page))); }

    Store<shorts_in_core> store_;
};

} // namespace mercury
