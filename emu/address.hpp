// Addresses. Core is seen in three sizes of word, and each has a type so that they cannot be mixed.
#pragma once

#include <compare>

namespace mercury {

inline constexpr int shorts_in_core = 4096;
inline constexpr int longs_in_core = 1024;
inline constexpr int longs_in_page = 32;
inline constexpr int shorts_in_page = 128;
inline constexpr int mediums_in_page = 64;
inline constexpr int pages_in_core = 32;

template <class Tag>
struct Address {
    int value = 0;

    constexpr Address() = default;
    constexpr explicit Address(int number) : value(number) {}

    constexpr Address operator+(int offset) const { return Address{value + offset}; }
    constexpr Address operator-(int offset) const { return Address{value - offset}; }
    constexpr int operator-(Address other) const { return value - other.value; }
    constexpr auto operator<=>(const Address&) const = default;
};

using ShortAddress = Address<struct ShortTag>;   ///< 10 bits.
using MediumAddress = Address<struct MediumTag>; ///< 20 bits: an order.
using LongAddress = Address<struct LongTag>;     ///< 40 bits: a number.
using Page = Address<struct PageTag>;            ///< 32 longs of core.
using Sector = Address<struct SectorTag>;        ///< 32 longs of a backing store.
using Channel = Address<struct ChannelTag>;      ///< 0 to 7, for orders 90-97.

constexpr LongAddress first_long(Page page) {
    return LongAddress{page.value * longs_in_page};
}
constexpr Page page_of(LongAddress address) {
    return Page{address.value / longs_in_page};
}
constexpr ShortAddress first_short(LongAddress address) {
    return ShortAddress{address.value * 4};
}
constexpr ShortAddress first_short(MediumAddress address) {
    return ShortAddress{address.value * 2};
}

} // namespace mercury
