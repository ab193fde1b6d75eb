#include "emu/machine.hpp"

#include "emu/fault.hpp"

namespace mercury {
namespace {

bool in_order_pages(MediumAddress address) {
    return address.value >= 0 && address.value <= short_mask;
}

void serialise_slot(Archive& archive, CardSlot& slot, CardMaker make_card) {
    std::string name(slot.get() != nullptr ? slot.get()->name() : "");
    archive(name);
    if (name.empty()) {
        return;
    }
    if (archive.loading()) {
        slot = CardSlot(make_card != nullptr ? make_card(name) : nullptr);
        archive.require(slot.get() != nullptr, "it has a card of an unknown kind");
    }
    slot.get()->serialise(archive);
}

void serialise_machine(Archive& archive, Machine& machine, CardMaker make_card) {
    archive(machine.core, machine.registers, machine.clock, machine.orders, machine.drum,
            machine.reader, machine.punch, machine.console);
    for (CardSlot& slot : machine.cards) {
        serialise_slot(archive, slot, make_card);
    }
    archive(machine.backing);
    if (machine.backing) {
        Card* card = machine.card(*machine.backing);
        archive.require(card != nullptr && card->backing_store() != nullptr,
                        "its backing store is not fitted");
    }
}

} // namespace

void Registers::serialise(Archive& archive) {
    archive(a, b, bt, st, t, control, aligned, jumped_from);
    int all = bt | st | t;
    for (const Short value : b) {
        all |= value;
    }
    archive.require(all <= short_mask && b[0] == 0 && in_order_pages(control) &&
                        in_order_pages(jumped_from),
                    "a register holds an impossible value");
}

void Console::serialise(Archive& archive) {
    archive(hand_switches, monitor, shutter_open);
    archive.require(hand_switches <= short_mask, "there are only ten hand switches");
}

const Card* Machine::card(Channel channel) const {
    if (channel < first_card_channel || channel >= first_card_channel + 4) {
        return nullptr;
    }
    return cards[static_cast<std::size_t>(channel - first_card_channel)].get();
}

Card* Machine::card(Channel channel) {
    return const_cast<Card*>(static_cast<const Machine*>(this)->card(channel));
}

void Machine::fit(Channel channel, std::unique_ptr<Card> card) {
    cards.at(static_cast<std::size_t>(channel - first_card_channel)) = CardSlot(std::move(card));
}

BackingStore& Machine::backing_store() {
    if (!backing) {
        return drum;
    }
    Card* holder = card(*backing);
    if (holder == nullptr || holder->backing_store() == nullptr) {
        throw Fault("the card chosen as the backing store is not fitted");
    }
    return *holder->backing_store();
}

const BackingStore& Machine::backing_store() const {
    return const_cast<Machine*>(this)->backing_store();
}

void Machine::initial_transfer() {
    core.set(Page{0}, drum.read(clock, Sector{0}));
    registers.control = MediumAddress{0};
}

Bytes Machine::save() const {
    // Saving shares its code with loading, which needs a machine that it may write to.
    Machine copy = *this;
    Archive archive;
    serialise_machine(archive, copy, nullptr);
    return archive.take();
}

Machine Machine::load(std::span<const std::uint8_t> bytes, CardMaker make_card) {
    Machine machine;
    Archive archive(bytes);
    serialise_machine(archive, machine, make_card);
    archive.finish();
    return machine;
}

} // namespace mercury
