// The whole machine, as a value: copy it for a snapshot, compare it, save it. The same machine
// always runs the same way, to the microsecond.
#pragma once

#include "emu/card.hpp"
#include "emu/drum.hpp"
#include "emu/order_code.hpp"
#include "emu/outbox.hpp"
#include "emu/paper_tape.hpp"

namespace mercury {

struct Registers {
    Word a{0, 0};
    std::array<Short, 8> b{}; ///< B0 always holds 0.
    Short bt = 0;
    Short st = 0;
    Short t = 0; ///< The sector for orders 68 and 69.
    MediumAddress control;
    bool aligned = false; ///< For order 48: the last sum's exponents differed by under 32.
    /// The last jump taken (ours), so that a stray one can be traced to its source.
    MediumAddress jumped_from;

    void serialise(Archive& archive);
    bool operator==(const Registers&) const = default;
};

struct Console {
    Short hand_switches = 0;
    Word monitor{0, 0}; ///< What order 64 last showed.
    bool shutter_open = false;

    void serialise(Archive& archive);
    bool operator==(const Console&) const = default;
};

inline constexpr Channel first_card_channel{4};

/// Makes a card of the named kind for a save state to fill, or nothing if there is no such kind.
using CardMaker = std::unique_ptr<Card> (*)(std::string_view name);

struct Machine {
    Core core;
    Registers registers;
    Clock clock;
    std::uint64_t orders = 0; ///< How many have been obeyed. A trap counts as one.
    Drum drum;
    TapeReader reader;
    TapePunch punch;
    Console console;
    std::array<CardSlot, 4> cards;
    /// The card that holds the auxiliary store in place of the drum.
    std::optional<Channel> backing;
    /// On its way out, so no part of the state that is compared or saved.
    Outbox outbox;

    /// The card on a channel, or null.
    Card* card(Channel channel);
    const Card* card(Channel channel) const;
    void fit(Channel channel, std::unique_ptr<Card> card);

    /// The card of a given type, or null.
    template <class Kind>
    const Kind* find_card() const {
        for (const CardSlot& slot : cards) {
            if (const auto* found = dynamic_cast<const Kind*>(slot.get())) {
                return found;
            }
        }
        return nullptr;
    }
    template <class Kind>
    Kind* find_card() {
        return const_cast<Kind*>(static_cast<const Machine*>(this)->find_card<Kind>());
    }

    /// The card named by `backing`, or else the drum.
    BackingStore& backing_store();
    const BackingStore& backing_store() const;

    /// The console key: copies sector 0 to page 0 and sets control to 0.
    void initial_transfer();

    Bytes save() const;
    /// Throws BadInput if the bytes are not a machine.
    static Machine load(std::span<const std::uint8_t> bytes, CardMaker make_card);
    bool operator==(const Machine& other) const { return save() == other.save(); }
};

} // namespace mercury
