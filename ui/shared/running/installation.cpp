#include "ui/shared/running/installation.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::running {

std::vector<std::string> Setup::paths() const {
    std::vector<std::string> all(drum_image.empty() ? 0 : 1, drum_image);
    for (const cards::CardKind& kind : cards::card_kinds()) {
        for (const cards::CardOption& option : kind.options) {
            const auto given = cards.find(option.name);
            if (given != cards.end() && option.value_kind >= cards::CardOption::ValueKind::file) {
                all.insert(all.end(), given->second.begin(), given->second.end());
            }
        }
    }
    return all;
}

Installation::Installation(const job::Job& job, const Setup& setup) : files_(setup.files) {
    const std::vector<std::string> stores = cards::backing_names();
    if (ranges::find(stores, setup.backing) == stores.end()) {
        throw BadInput(fmt::format("the auxiliary store cannot lie on '{}': choose from {}",
                                   setup.backing, fmt::join(stores, ", ")));
    }
    if (!setup.drum_image.empty() && setup.backing != "drum") {
        throw BadInput(
            "--drum-image would keep nothing, since --backing puts the auxiliary store on "
            "a card; use the card's own image");
    }
    machine.drum.timing = setup.drum;
    machine.console.hand_switches = setup.hand_switches;
    job.install(machine);

    if (!setup.drum_image.empty()) {
        attachments_.push_back(attach_drum_image(machine, job, setup.drum_image, *files_));
    }
    fit_cards(job, setup);
}

void Installation::fit_cards(const job::Job& job, const Setup& setup) {
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (machine.card(kind.channel) != nullptr) {
            continue;
        }
        const bool backing = setup.backing == kind.name;
        cards::FittedCard fitted =
            kind.fit({job, setup.cards, *files_, backing || job.uses_channel(kind.channel)});
        if (fitted.card) {
            machine.fit(kind.channel, std::move(fitted.card));
        }
        if (fitted.image) {
            attachments_.push_back(std::move(fitted.image));
        }
        if (backing) {
            machine.backing = kind.channel;
        }
    }
}

void Installation::poll(const Machine& current) {
    for (const std::unique_ptr<cards::Attachment>& attachment : attachments_) {
        attachment->poll(current);
    }
}

void Installation::flush(const Machine& current) {
    std::string failures;
    for (const std::unique_ptr<cards::Attachment>& attachment : attachments_) {
        try {
            attachment->flush(current);
        } catch (const BadInput& error) {
            failures += (failures.empty() ? "" : "; ") + std::string(error.what());
        }
    }
    if (!failures.empty()) {
        throw BadInput(failures);
    }
}

} // namespace mercury::running
