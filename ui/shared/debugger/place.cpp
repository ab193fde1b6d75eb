#include "ui/shared/debugger/place.hpp"

#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "emu/fault.hpp"
#include "emu/support/real_text.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::debugger {
namespace {

/// One more than the last address of its kind.
int limit_of(const Machine& machine, Place::Kind kind) {
    switch (kind) {
    case Place::Kind::long_word:
        return longs_in_core;
    case Place::Kind::auxiliary:
        return longs_in_page * (machine.backing
                                    ? machine.backing_store().sector_count()
                                    : Drum::sectors - autocode::first_auxiliary_sector.value);
    case Place::Kind::processor:
        return static_cast<int>(register_names.size());
    default:
        return shorts_in_core;
    }
}

void require_place(const Machine& machine, Place place) {
    if (exists(machine, place)) {
        return;
    }
    if (place.kind != Place::Kind::auxiliary) {
        throw BadInput("that lies outside the core");
    }
    throw BadInput(fmt::format("there is no auxiliary address {}: they run from {} to {}",
                               place.address, autocode::lowest_auxiliary_address.value,
                               limit_of(machine, place.kind) - 1));
}

/// Any register but the accumulator and control.
template <class MaybeConstMachine>
auto& short_register(MaybeConstMachine& machine, Register which) {
    switch (which) {
    case Register::b_test:
        return machine.registers.bt;
    case Register::sac_test:
        return machine.registers.st;
    case Register::sector:
        return machine.registers.t;
    case Register::hand_switches:
        return machine.console.hand_switches;
    default:
        return machine.registers.b.at(static_cast<std::size_t>(which));
    }
}

void poke_long(Machine& machine, Place place, Word word) {
    if (place.kind == Place::Kind::long_word) {
        machine.core.set(LongAddress{place.address}, word);
    } else if (place.kind == Place::Kind::processor) {
        machine.registers.a = word;
    } else {
        try {
            autocode::poke_auxiliary(machine, autocode::AuxiliaryAddress{place.address}, word);
        } catch (const Fault& fault) {
            throw BadInput(fault.what());
        }
    }
}

void poke_short(Machine& machine, Place place, Short value) {
    if (place.kind != Place::Kind::processor) {
        machine.core.set(ShortAddress{place.address}, value);
    } else if (place == Place::of(Register::control)) {
        machine.registers.control = MediumAddress{value};
    } else if (place == Place::of(Register::b0)) {
        throw BadInput("B0 always holds 0");
    } else {
        short_register(machine, static_cast<Register>(place.address)) = value;
    }
}

} // namespace

bool Place::holds_long() const {
    return kind == Kind::long_word || kind == Kind::auxiliary || *this == of(Register::accumulator);
}

bool exists(const Machine& machine, Place place) {
    const int least =
        place.kind == Place::Kind::auxiliary ? autocode::lowest_auxiliary_address.value : 0;
    return place.address >= least && place.address < limit_of(machine, place.kind);
}

Contents peek(const Machine& machine, Place place) {
    require_place(machine, place);
    switch (place.kind) {
    case Place::Kind::long_word:
        return machine.core.get(LongAddress{place.address});
    case Place::Kind::auxiliary:
        return autocode::peek_auxiliary(machine, autocode::AuxiliaryAddress{place.address});
    case Place::Kind::processor:
        break;
    default:
        return machine.core.get(ShortAddress{place.address});
    }
    const auto which = static_cast<Register>(place.address);
    if (which == Register::accumulator) {
        return machine.registers.a;
    }
    return which == Register::control ? to_short(machine.registers.control.value)
                                      : short_register(machine, which);
}

void poke(Machine& machine, Place place, Contents contents) {
    require_place(machine, place);
    if (place.holds_long() != std::holds_alternative<Word>(contents)) {
        throw BadInput("a long and a short cannot take each other's place");
    }
    if (const Word* word = std::get_if<Word>(&contents)) {
        poke_long(machine, place, Word::from_shorts(word->shorts()));
    } else {
        poke_short(machine, place, to_short(std::get<Short>(contents)));
    }
}

double to_number(Place place, Contents contents) {
    if (const Word* word = std::get_if<Word>(&contents)) {
        return to_double(*word);
    }
    const Short bits = std::get<Short>(contents);
    return place.kind == Place::Kind::index ? to_signed(bits) : bits;
}

Contents to_contents(Place place, double number) {
    if (place.holds_long()) {
        if (const std::optional<Word> word = nearest_word(number)) {
            return *word;
        }
        throw BadInput("that is outside the machine's range, which ends at 5.8e76");
    }
    const bool index = place.kind == Place::Kind::index;
    const int most = index ? 511 : short_mask;
    if (!(number >= -512 && number <= most) || number != std::floor(number)) {
        throw BadInput(fmt::format("{} holds a whole number from -512 to {}, and not {}",
                                   index ? "an index" : "a short", most, format_number(number)));
    }
    return to_short(static_cast<int>(number));
}

std::string format_number(double number) {
    constexpr int usual_figures = 8;
    constexpr int most_figures = 13; // More than enough to tell any two longs apart.
    const double size = std::abs(number);
    if (size < 1e15 && number == std::floor(number)) {
        return fmt::format("{:.0f}", number + 0.0);
    }
    for (int figures = usual_figures;; ++figures) {
        std::string text = fmt::format("{:#.{}g}", number, figures);
        if (size >= 1e-12 && size < 1e15) {
            const std::string floating = fmt::format("{:.16e}", size);
            const int whole_figures = std::stoi(floating.substr(floating.find('e') + 1)) + 1;
            text = fmt::format("{:.{}f}", number, std::max(figures - whole_figures, 1));
        }
        const std::size_t end = std::min(text.find('e'), text.size());
        const std::size_t last = text.find_last_not_of('0', end - 1);
        double shown = 0;
        real_from_chars(text.data(), text.data() + text.size(), shown);
        const bool faithful = nearest_word(shown) == nearest_word(number) &&
                              (shown != std::floor(shown) || size >= 1e15);
        if (faithful || (figures == usual_figures && last + 1 == end) || figures == most_figures) {
            const std::size_t kept = text[last] == '.' ? last : last + 1;
            return text.erase(kept, end - kept);
        }
    }
}

} // namespace mercury::debugger
