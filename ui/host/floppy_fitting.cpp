#include "ui/host/floppy_fitting.hpp"

namespace mercury::host {

std::unique_ptr<Attachment> fit_floppy(Machine&, const Job&, const FloppyOptions&, bool) {
    return nullptr;
}

std::unique_ptr<Card> blank_floppy_card(std::string_view) {
    return nullptr;
}

} // namespace mercury::host
