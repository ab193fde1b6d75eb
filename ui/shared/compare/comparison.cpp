#include "ui/shared/compare/comparison.hpp"

#include "ui/shared/running/reports.hpp"

#include <algorithm>
#include <utility>

namespace mercury::compare {
namespace {

class OutputKeeper final : public running::Listener {
public:
    bool watches_transfers() const override { return false; }
    void signalled(std::span<const Signal> signals) override {
        const std::string text = running::print_signals(teleprinter_, signals);
        if (start.size() < longest_compared_output) {
            start += text;
        }
        for (const char byte : text) {
            ++digest.bytes;
            digest.lines += std::exchange(mid_line_, byte != '\n') ? 0 : 1;
            digest.hash = (digest.hash ^ static_cast<std::uint8_t>(byte)) * 0x100000001B3;
        }
    }

    std::string start;
    OutputDigest digest;

private:
    Teleprinter teleprinter_;
    bool mid_line_ = false;
};

Duration time_to_write_back(const Machine& machine) {
    Duration total{};
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (kind.time_to_write_back != nullptr && machine.card(kind.channel) != nullptr) {
            total += kind.time_to_write_back(machine);
        }
    }
    return total;
}

} // namespace

Duration Trial::card_wait() const {
    return transcript.machine.clock.store_wait - transcript.machine.drum.traffic().wait;
}

std::int64_t Trial::drum_transfers() const {
    const Drum::Traffic& traffic = transcript.machine.drum.traffic();
    return traffic.reads + traffic.writes;
}

std::optional<std::int64_t> Trial::card_count(std::string_view name) const {
    const Machine& machine = transcript.machine;
    return machine.backing ? running::card_count(*machine.card(*machine.backing), name)
                           : std::nullopt;
}

bool Trial::agrees_with(const Trial& other) const {
    return printed == other.printed && transcript.outcome.kind == other.transcript.outcome.kind;
}

bool Comparison::agreed() const {
    return std::all_of(trials.begin(), trials.end(),
                       [&](const Trial& trial) { return trial.agrees_with(trials.front()); });
}

bool Comparison::uses_auxiliary_store() const {
    // A card's own counts cannot tell, since they include what the program asks of it directly.
    // But moving a store that is in use on to a card always takes some transfers off the drum.
    return !agreed() || std::any_of(trials.begin(), trials.end(), [&](const Trial& trial) {
        return trial.drum_transfers() != trials.front().drum_transfers();
    });
}

int Comparison::exit_status() const {
    if (!agreed()) {
        return 1;
    }
    const running::Outcome& outcome = trials.front().transcript.outcome;
    return outcome.kind == running::Outcome::Kind::tape_out ? 0 : outcome.exit_status();
}

Comparison compare_stores(const job::Job& job, const running::Setup& setup,
                          const running::RunControl& control) {
    Comparison comparison;
    const auto add_trial = [&](const std::string& backing, const cards::CardVariant& variant) {
        running::Setup varied = setup;
        varied.backing = backing;
        varied.files = std::make_shared<job::MemoryFiles>(setup.files);
        for (const auto& [name, values] : variant.options) {
            varied.cards[name] = values;
        }
        running::Installation installation(job, varied);
        OutputKeeper keeper;
        running::Outcome outcome = running::run_job(job, installation, control,
                                                    std::array<running::Listener*, 1>{&keeper});
        const Duration write_back = time_to_write_back(installation.machine);
        comparison.trials.push_back(
            {variant.name,
             variant.title,
             {std::move(outcome), std::move(keeper.start), {}, std::move(installation.machine)},
             keeper.digest,
             write_back});
    };
    for (const std::string& backing : cards::backing_names()) {
        add_trial(backing, {backing, cards::backing_title(backing)});
        if (const cards::CardKind* kind = cards::find_card_kind(backing)) {
            for (const cards::CardVariant& variant : kind->variants) {
                add_trial(backing, variant);
            }
        }
    }
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (job.uses_channel(kind.channel)) {
            comparison.cards_driven.push_back(kind.title);
        }
    }
    return comparison;
}

} // namespace mercury::compare
