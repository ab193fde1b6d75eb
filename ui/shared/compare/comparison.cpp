#include "ui/shared/compare/comparison.hpp"

#include "ui/shared/running/reports.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace mercury::compare {
namespace {

class OutputKeeper final : public running::Listener {
public:
    explicit OutputKeeper(const job::Job& job) : job_(job) {}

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
    void noticed(const Notice& notice) override { warnings += job_.render({job_.explain(notice)}); }

    std::string start;
    std::string warnings;
    OutputDigest digest;

private:
    const job::Job& job_;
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

Trial run_variant(const Variant& variant, const std::vector<std::string>& varied) {
    running::Setup setup = variant.setup;
    setup.files = std::make_shared<job::MemoryFiles>(setup.files);
    running::Installation installation(*variant.job, setup);
    OutputKeeper keeper(*variant.job);
    running::Outcome outcome = running::run_job(*variant.job, installation, variant.control,
                                                std::array<running::Listener*, 1>{&keeper});
    std::string messages = keeper.warnings + variant.job->render(outcome.messages);
    std::string name = varied.empty() ? variant.values.front() : "";
    for (std::size_t which = 0; which < varied.size(); ++which) {
        name += fmt::format("{}{}={}", which > 0 ? " " : "", varied[which], variant.values[which]);
    }
    const Duration write_back = time_to_write_back(installation.machine);
    return {name,
            variant.values,
            varied.empty() ? name : setup.backing,
            variant.title,
            {std::move(outcome), std::move(keeper.start), std::move(messages),
             std::move(installation.machine)},
            keeper.digest,
            write_back};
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
    return !varied.empty() || !agreed() ||
           std::any_of(trials.begin(), trials.end(), [&](const Trial& trial) {
               return trial.drum_transfers() != trials.front().drum_transfers();
           });
}

int Comparison::exit_status() const {
    using Kind = running::Outcome::Kind;
    int status = varied.empty() && !agreed() ? 1 : 0;
    for (const Trial& trial : trials) {
        const running::Outcome& outcome = trial.transcript.outcome;
        if (status != 1 && outcome.kind != Kind::end && outcome.kind != Kind::tape_out) {
            status = outcome.exit_status();
        }
    }
    return status;
}

Comparison compare_variants(std::vector<std::string> varied, std::span<const Variant> variants) {
    Comparison comparison{std::move(varied), {}, {}};
    for (const Variant& variant : variants) {
        comparison.trials.push_back(run_variant(variant, comparison.varied));
    }
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (variants.front().job->uses_channel(kind.channel)) {
            comparison.cards_driven.push_back(kind.title);
        }
    }
    return comparison;
}

Comparison compare_stores(const job::Job& job, const running::Setup& setup,
                          const running::RunControl& control) {
    std::vector<Variant> variants;
    const auto add_trial = [&](const std::string& backing, const cards::CardVariant& variant) {
        variants.push_back({{variant.name}, variant.title, &job, setup, control});
        variants.back().setup.backing = backing;
        for (const auto& [name, values] : variant.options) {
            variants.back().setup.cards[name] = values;
        }
    };
    for (const std::string& backing : cards::backing_names()) {
        add_trial(backing, {backing, cards::backing_title(backing)});
        if (const cards::CardKind* kind = cards::find_card_kind(backing)) {
            for (const cards::CardVariant& variant : kind->variants) {
                add_trial(backing, variant);
            }
        }
    }
    return compare_variants({}, variants);
}

} // namespace mercury::compare
