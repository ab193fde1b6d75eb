#include "ui/shared/running/reports.hpp"

#include "emu/support/duration_text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mercury::running {

std::string summarise_time(const Clock& spent, std::string_view store) {
    std::string text = format_duration(spent.now) + " on the Mercury";
    const auto add_share = [&](Duration wait, std::string_view what) {
        if (wait > 0us) {
            const double share =
                100 * static_cast<double>(wait.count()) / static_cast<double>(spent.now.count());
            text += fmt::format(", {}{:.0f}% waiting for {}", share <= 0.5 ? "under " : "",
                                std::max(share, 1.0), what);
        }
    };
    add_share(spent.store_wait, fmt::format("the {}", store));
    add_share(spent.tape_wait, "tape");
    return text;
}

std::string store_names(const Machine& machine) {
    std::string names = "drum";
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (machine.card(kind.channel) != nullptr) {
            names += fmt::format(" and {}", kind.noun.empty() ? kind.name : kind.noun);
        }
    }
    return names;
}

std::optional<std::int64_t> card_count(const Card& card, std::string_view name) {
    for (const Statistic& statistic : card.statistics()) {
        const auto* count = std::get_if<std::int64_t>(&statistic.value);
        if (count != nullptr && statistic.name == name) {
            return *count;
        }
    }
    return std::nullopt;
}

std::string statistics_json(const Machine& machine, const Outcome& outcome) {
    const Drum::Traffic& drum = machine.drum.traffic();
    nlohmann::ordered_json json;
    json["stop"] = outcome.name();
    json["machine_time_us"] = machine.clock.now.count();
    json["computing_us"] = machine.clock.computing().count();
    json["store_wait_us"] = machine.clock.store_wait.count();
    json["tape_wait_us"] = machine.clock.tape_wait.count();
    json["orders"] = machine.orders;
    json["host_seconds"] = outcome.host_seconds;
    json["drum"]["reads"] = drum.reads;
    json["drum"]["writes"] = drum.writes;
    json["drum"]["wait_us"] = drum.wait.count();
    for (const CardSlot& slot : machine.cards) {
        if (const Card* card = slot.get()) {
            for (const Statistic& statistic : card->statistics()) {
                std::visit(
                    [&](const auto& value) {
                        json[std::string(card->name())][statistic.name] = value;
                    },
                    statistic.value);
            }
        }
    }
    return json.dump(2) + '\n';
}

std::string dump_json(const Machine& machine) {
    const Registers& registers = machine.registers;
    nlohmann::ordered_json json;
    json["core"] = machine.core.shorts();
    json["b"] = registers.b;
    json["bt"] = registers.bt;
    json["st"] = registers.st;
    json["a"] = registers.a.shorts();
    json["t"] = registers.t;
    json["control"] = registers.control.value;
    return json.dump() + '\n';
}

Transfer initial_transfer_of(const Machine& machine, Duration start) {
    Transfer transfer{machine.drum.name(), Direction::read, Sector{0}, Page{0}, start,
                      machine.clock.now};
    transfer.latency = machine.drum.latency(transfer.end - start);
    return transfer;
}

std::string transfer_line(const Transfer& transfer) {
    const bool reading = transfer.direction == Direction::read;
    return fmt::format(
        "{} {} sector {}{}", transfer.device, reading ? "read" : "write", transfer.sector.value,
        transfer.page ? fmt::format(" {} page {}", reading ? "to" : "from", transfer.page->value)
                      : "");
}

} // namespace mercury::running
