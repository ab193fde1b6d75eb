#include "ui/host/ladder_fitting.hpp"

namespace mercury::host {

std::unique_ptr<Attachment> fit_ladder(Machine&, const Job&, const LadderOptions&, bool) {
    return nullptr;
}

std::unique_ptr<Card> blank_ladder_card(std::string_view) {
    return nullptr;
}

} // namespace mercury::host
