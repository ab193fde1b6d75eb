// The cards that can be plugged in. Each is described in a file of its own in this folder.
#include "ui/shared/cards/card_kind.hpp"

namespace mercury::cards {

CardKind ladder_kind();
CardKind floppy_kind();
CardKind access_kind();

std::span<const CardKind> card_kinds() {
    static const CardKind kinds[] = {ladder_kind(), floppy_kind(), access_kind()};
    return kinds;
}

} // namespace mercury::cards
