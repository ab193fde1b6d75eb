// A peripheral on one of channels 4 to 7. The processor knows no card by name.
#pragma once

#include "emu/archive.hpp"
#include "emu/backing_store.hpp"

#include <memory>
#include <variant>

namespace mercury {

struct Statistic {
    std::string name;
    std::variant<std::int64_t, double, std::vector<std::int64_t>> value;
};

/// A card is a value: clone() gives one that behaves the same from then on, and two cards that
/// serialise to the same bytes are equal.
class Card {
public:
    virtual ~Card() = default;

    /// Names the card in statistics and save states.
    virtual std::string_view name() const = 0;
    virtual std::unique_ptr<Card> clone() const = 0;
    /// Everything, settings included.
    virtual void serialise(Archive& archive) = 0;

    /// Orders 90 and 92-97 take ten bits from `device`; 91 sends them. The processor charges the
    /// order itself, and the card adds any wait. Misuse is a Fault.
    virtual Short input(Clock& clock, Short device) = 0;
    virtual void output(Clock& clock, Short device, Short value) = 0;

    /// The card as a home for the auxiliary store, if it can be one.
    virtual BackingStore* backing_store() { return nullptr; }

    /// At least "reads" and "writes".
    virtual std::vector<Statistic> statistics() const = 0;
};

/// Holds a card, or none, and copies it when it is copied.
class CardSlot {
public:
    CardSlot() = default;
    explicit CardSlot(std::unique_ptr<Card> card) : card_(std::move(card)) {}
    CardSlot(const CardSlot& other) : card_(other.card_ ? other.card_->clone() : nullptr) {}
    CardSlot(CardSlot&&) = default;
    CardSlot& operator=(CardSlot other) {
        card_ = std::move(other.card_);
        return *this;
    }
    ~CardSlot() = default;

    Card* get() { return card_.get(); }
    const Card* get() const { return card_.get(); }

private:
    std::unique_ptr<Card> card_;
};

} // namespace mercury
