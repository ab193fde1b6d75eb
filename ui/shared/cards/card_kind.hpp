// What a card says of itself, once. Every front end goes down the list of these and names no card.
// docs/new-card.md adds one.
#pragma once

#include "emu/tools/timing_row.hpp"
#include "ui/shared/cards/attachment.hpp"
#include "ui/shared/drawing/scene.hpp"
#include "ui/shared/job/files.hpp"
#include "ui/shared/job/job.hpp"

#include <functional>

namespace mercury::cards {

struct CardOption {
    enum class ValueKind {
        number, ///< A whole one, from `least` to `most`.
        word,   ///< One of `words`.
        name,
        file,
        files, ///< The option may be given again for each.
    };

    std::string_view name; ///< Less its dashes.
    ValueKind value_kind = ValueKind::number;
    std::string help{};
    std::int64_t least = 0;
    std::int64_t most = 0;
    std::vector<std::string> words{};
    std::string_view value_name{}; ///< For --help, if not the usual one.
};

/// What was given for the cards' options, by name, as it was typed.
using CardOptions = std::map<std::string, std::vector<std::string>, std::less<>>;

/// All that a card needs to know in order to be made.
struct CardRequest {
    const job::Job& job;
    const CardOptions& options;
    job::Files& files;
    /// The program uses the card's channel, or the auxiliary store is to lie on it.
    bool needed = false;

    std::span<const std::string> all(std::string_view option) const;
    /// Empty if it was not given.
    std::string text(std::string_view option) const;
    std::optional<int> number(std::string_view option) const;
};

struct FittedCard {
    std::unique_ptr<Card> card{}; ///< Null if nothing calls for one.
    std::unique_ptr<Attachment> image{};
};

struct CardImage {
    std::string_view magic{}; ///< Its first eight bytes. Empty if the card has no such image.
    std::string_view option{};
    std::string_view offer{}; ///< For a menu.
    bool made_if_missing = true;
    std::string_view ending{}; ///< Of the name that a new one is given.
    /// The image of what a card of this kind now holds.
    Bytes (*make)(const Card& card) = nullptr;
    /// Throws BadInput unless it is sound.
    void (*check)(std::span<const std::uint8_t> image) = nullptr;
};

/// A further column for `mercury compare`: the card with some options changed.
struct CardVariant {
    std::string name;
    std::string title;
    CardOptions options{};
};

/// Another model of the card, on which the profile replays a run to see what a change would save.
struct CardReplay {
    /// The model's own copy of the card lives in this. If the machine's card has done something
    /// since the last call, it does the same at the time on the clock, and returns true.
    std::function<bool(Clock& clock, const Machine& machine)> repeat;
    /// What is wrong and what to change, up to "the run would be 3 s shorter". It is empty if the
    /// card, as the run has left it, shows no such trouble.
    std::function<std::string(const Machine& machine)> advice;
    bool bound = false; ///< The change is a rewrite, and the model is the best that one could do.
};

/// Its picture, on the desktop and in the page.
struct CardScene {
    std::string_view title{}; ///< For its tab.
    /// Null if it has none. It is called only for a machine that has the card.
    void (*draw)(drawing::Scene& scene, const drawing::Subject& subject) = nullptr;
    std::string_view purpose{}; ///< Said in place of the picture when the card is not fitted.
};

struct CardKind {
    std::string_view name; ///< As Card::name(), which also heads its statistics.
    std::string_view title;
    /// As in "waiting for the drum and ...", if that is not the name.
    std::string_view noun{};
    Channel channel;
    std::vector<CardOption> options{};
    CardImage image{};
    /// Throws BadInput if a file or an option is unusable.
    FittedCard (*fit)(const CardRequest& request);
    /// For a save state to fill.
    std::unique_ptr<Card> (*blank)();
    CardScene scene{};
    /// Its published times beside measured ones, if it has any.
    std::vector<TimingRow> (*timing_rows)() = nullptr;

    /// Whether Card::backing_store() gives one. Only then do the next two matter.
    bool holds_auxiliary_store = false;
    std::vector<CardVariant> variants{};
    /// What the card would still take to write out its changes, if it can have any waiting.
    Duration (*time_to_write_back)(const Machine& machine) = nullptr;
    /// For the profile's findings, from a machine that has the card, as the run starts.
    std::vector<CardReplay> (*replays)(const Machine& machine) = nullptr;
};

template <class Kind>
std::unique_ptr<Card> make_blank() {
    return std::make_unique<Kind>();
}

std::span<const CardKind> card_kinds();
/// Null if there is none of that name.
const CardKind* find_card_kind(std::string_view name);
/// The CardMaker that knows every card, for Machine::load.
std::unique_ptr<Card> blank_card(std::string_view name);
/// Where the auxiliary store can lie: "drum", and then the cards.
std::vector<std::string> backing_names();
/// What one of those is called in a sentence.
std::string backing_title(std::string_view name);

} // namespace mercury::cards
