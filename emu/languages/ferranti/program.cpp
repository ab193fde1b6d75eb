#include "emu/languages/ferranti/program.hpp"

#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {

const Item* Chapter::item_at(ShortAddress address) const {
    const auto after = ranges::upper_bound(items, address, {}, &Item::address);
    if (after == items.begin()) {
        return nullptr;
    }
    const Item& item = *(after - 1);
    return address < item.address + item.shorts ? &item : nullptr;
}

Core Chapter::image() const {
    Core core;
    for (std::size_t which = 0; which < pages.size(); ++which) {
        core.set(first_page + static_cast<int>(which), pages[which]);
    }
    return core;
}

std::string Symbol::name() const {
    switch (kind) {
    case Kind::chapter:
        return fmt::format("C{}", number);
    case Kind::routine:
        return fmt::format("R{}", number);
    case Kind::parameter:
        return fmt::format("×{}", number);
    default:
        return routine > 0 ? fmt::format("v{}/{}", number, routine) : fmt::format("v{}", number);
    }
}

} // namespace mercury::ferranti
