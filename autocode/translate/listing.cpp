#include "autocode/translate/listing.hpp"

#include "autocode/syntax/routine.hpp"
#include "emu/disassembler.hpp"

#include <cctype>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::pair<ShortAddress, std::string_view> resident_entries[] = {
    {resident::across, "across"},     {resident::down, "down"},       {resident::up, "up"},
    {resident::preserve, "preserve"}, {resident::restore, "restore"},
};

std::string long_name(const Chapter& chapter, const Core& core, LongAddress address) {
    const Cell* cell = chapter.cell(as_medium(first_short(address)));
    if (address == as_long(resident::zero) ||
        (cell != nullptr && cell->role == Cell::Role::constant)) {
        return fmt::format("{:.9g}", to_double(core.get(address)));
    }
    if (page_of(address) < first_chapter_page) {
        return "work";
    }
    const std::string name = name_of(address, chapter.groups);
    return name.empty() ? "L" : name;
}

std::string short_name(ShortAddress address) {
    if (address >= index_address('i') && address <= index_address('t')) {
        return std::string(1, static_cast<char>('i' + (address - index_address('i'))));
    }
    return address.value < 2 * shorts_in_page ? "work" : "H";
}

std::string modified(std::string name, int b) {
    return b == 0 ? name : name + (b == sac ? "[S]" : fmt::format("[B{}]", b));
}

std::string destination(const Chapter& chapter, MediumAddress address) {
    for (const auto& [number, at] : chapter.labels) {
        if (at == address) {
            return fmt::format(", to {})", number);
        }
    }
    for (const auto& [entry, name] : resident_entries) {
        if (as_medium(entry) == address) {
            return fmt::format(", to {}", name);
        }
    }
    return "";
}

/// Replaces `symbol` wherever it stands alone in `text`.
std::string substitute(std::string text, char symbol, const std::string& name) {
    const auto is_word = [&](std::size_t at) {
        return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
    };
    for (std::size_t at = text.find(symbol); at != std::string::npos;
         at = text.find(symbol, at + 1)) {
        if (!is_word(at - 1) && !is_word(at + 1)) {
            text.replace(at, 1, name);
            at += name.size() - 1;
        }
    }
    return text;
}

std::string order_meaning(const Chapter& chapter, const Core& core, Order order) {
    if (order.bits == trap_bits) {
        return fmt::format("{}{}{}", routine_name(static_cast<Routine>(order.n % unrounded_flag)),
                           (order.n & unrounded_flag) != 0 ? ", unrounded" : "",
                           (order.n & quickie_flag) != 0 ? ", a quickie" : "");
    }
    const Function* function = decode_function(order.bits);
    std::string effect(effect_of(order));
    if (function == nullptr) {
        return effect;
    }
    const bool named = b_is_named(function->code);
    const int modifier = named ? 0 : order.b;
    effect = named ? substitute(effect, 'B', fmt::format("B{}", order.b)) : effect;
    switch (function->operand) {
    case Operand::word:
        return substitute(effect, 'L',
                          modified(long_name(chapter, core, LongAddress{order.n}), modifier));
    case Operand::jump:
        return effect + (modifier == 0 ? destination(chapter, MediumAddress{order.n}) : "");
    case Operand::number:
        return substitute(effect, 'n', modified(std::to_string(to_signed(order.n)), modifier));
    default:
        return order.bits != function->bits
                   ? effect
                   : substitute(effect, 'H', modified(short_name(ShortAddress{order.n}), modifier));
    }
}

std::string parameter_meaning(const Chapter& chapter, const Core& core, Order order) {
    switch (static_cast<Parameter>(order.b)) {
    case Parameter::indirect:
        return "the variable found above";
    case Parameter::index:
        return short_name(ShortAddress{order.n});
    case Parameter::literal:
        return std::to_string(to_signed(order.n));
    case Parameter::accumulator:
        return "A";
    default:
        return modified(long_name(chapter, core, LongAddress{order.n}), order.b);
    }
}

} // namespace

ListedMedium describe_medium(const Chapter& chapter, const Core& core, MediumAddress address) {
    const Order order = order_at(core, address);
    const Cell* cell = chapter.cell(address);
    const std::string shorts = fmt::format("={} ={}", order.high(), order.n);
    switch (cell != nullptr ? cell->role : Cell::Role::order) {
    case Cell::Role::parameter:
        return {disassemble(order), "  with " + parameter_meaning(chapter, core, order)};
    case Cell::Role::text:
        return {shorts, cell->position.line != 0 ? "  with four rows of tape" : "padding"};
    case Cell::Role::constant:
        return {shorts,
                address.value % 2 != 0
                    ? ""
                    : "the number " + long_name(chapter, core, as_long(first_short(address)))};
    case Cell::Role::quickie:
        return {shorts, "room for a quickie"};
    default:
        return {disassemble(order), order_meaning(chapter, core, order)};
    }
}

} // namespace mercury::autocode
