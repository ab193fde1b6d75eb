#include "ui/host/access_fitting.hpp"

namespace mercury::host {

std::unique_ptr<Attachment> fit_access(Machine&, const Job&, const AccessOptions&) {
    return nullptr;
}

std::unique_ptr<Card> blank_access_card(std::string_view) {
    return nullptr;
}

} // namespace mercury::host
