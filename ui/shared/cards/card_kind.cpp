#include "ui/shared/cards/card_kind.hpp"

namespace mercury::cards {

std::span<const std::string> CardRequest::all(std::string_view option) const {
    const auto found = options.find(option);
    return found == options.end() ? std::span<const std::string>() : found->second;
}

std::string CardRequest::text(std::string_view option) const {
    return all(option).empty() ? "" : all(option).back();
}

std::optional<int> CardRequest::number(std::string_view option) const {
    return all(option).empty() ? std::nullopt : std::optional(std::stoi(text(option)));
}

const CardKind* find_card_kind(std::string_view name) {
    for (const CardKind& kind : card_kinds()) {
        if (kind.name == name) {
            return &kind;
        }
    }
    return nullptr;
}

std::unique_ptr<Card> blank_card(std::string_view name) {
    const CardKind* kind = find_card_kind(name);
    return kind != nullptr ? kind->blank() : nullptr;
}

std::vector<std::string> backing_names() {
    std::vector<std::string> names{"drum"};
    for (const CardKind& kind : card_kinds()) {
        if (kind.holds_auxiliary_store) {
            names.emplace_back(kind.name);
        }
    }
    return names;
}

std::string backing_title(std::string_view name) {
    const CardKind* kind = find_card_kind(name);
    return std::string(kind != nullptr ? kind->title : name);
}

} // namespace mercury::cards
