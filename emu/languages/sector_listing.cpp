#include "emu/languages/sector_listing.hpp"

#include "emu/disassembler.hpp"
#include "emu/drum.hpp"
#include "emu/languages/written_form.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <bitset>
#include <fmt/format.h>

namespace mercury {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// A line without its comment: its first word, and the rest without spaces.
struct ListedLine {
    std::string head;
    std::string rest;
    int head_column = 1;
    int rest_column = 1;
};

ListedLine split_listed_line(std::string_view text) {
    ListedLine line;
    bool past_head = false;
    int column = 0;
    for (const char32_t written : decode_utf8(text.substr(0, text.find(';')))) {
        const char32_t character = to_lower(plain(written));
        ++column;
        if (character == U' ' || character == U'\r') {
            past_head = !line.head.empty();
        } else if (character != invisible) {
            std::string& part = past_head ? line.rest : line.head;
            if (part.empty()) {
                (past_head ? line.rest_column : line.head_column) = column;
            }
            part += encode_utf8(character == U'≠' ? U'#' : character);
        }
    }
    return line;
}

/// In shorts. As in Ferranti's form, a minus covers the half too.
int listed_address(std::string_view text) {
    const WrittenAddress address = text.empty() ? WrittenAddress{} : parse_written_address(text);
    return address.mediums * 2 + (!address.second_short ? 0 : text.starts_with('-') ? -1 : 1);
}

/// Transcriptions have addresses beyond an order's reach, and mean them to wrap round.
int listed_operand(Operand operand, std::string_view text) {
    const int shorts = listed_address(text);
    const int mediums = operand == Operand::word ? 2048 : operand == Operand::low_half ? 512 : 1024;
    return operand_value(operand, {(shorts >> 1) & (mediums - 1), (shorts & 1) != 0});
}

/// What an item puts in its sector, and the multiple of shorts at which it must start.
struct ListedItem {
    std::vector<Short> shorts;
    int boundary = 1;
};

ListedItem listed_item(std::string_view text) {
    constexpr std::string_view prefixes = "=>#";
    if (text.starts_with('+') || text.starts_with('-')) {
        const std::array<Short, 4> shorts = parse_written_long(std::string(text)).shorts();
        return {{shorts.begin(), shorts.end()}, 4};
    }
    if (text.find_first_of(prefixes) == 0) {
        ListedItem item;
        while (!text.empty()) {
            std::string_view one = text.substr(0, text.find_first_of(prefixes, 1));
            text.remove_prefix(one.size());
            one.remove_suffix(one.ends_with(',') ? 1 : 0);
            const Operand operand = one.front() == '='   ? Operand::number
                                    : one.front() == '>' ? Operand::low_half
                                                         : Operand::word;
            item.shorts.push_back(to_short(listed_operand(operand, one.substr(1))));
        }
        return item;
    }
    if (text.size() < 3 || text.find_first_not_of(decimal_digits) < 3) {
        throw WrittenError("this is not an order, a number or a short",
                           "After the line's number write an item such as 610 2+, +0.5 or =2.");
    }
    const int digits = std::stoi(std::string(text.substr(0, 3)));
    const Function& function = written_function(digits);
    const Order order =
        Order::make(function.code, digits % 10, listed_operand(function.operand, text.substr(3)));
    return {{order.high(), order.n}, 2};
}

/// The digits that end a file's name, before any extension.
std::string_view number_in_name(std::string_view name) {
    name.remove_prefix(name.find_last_of("/\\") + 1);
    if (name.find_last_of(decimal_digits) + 1 != name.size()) {
        name = name.substr(0, name.rfind('.'));
    }
    return name.substr(name.find_last_not_of(decimal_digits) + 1);
}

class ListingReader {
public:
    explicit ListingReader(const BackingStore* drum) : drum_(drum) {}

    void read(const Source& listing, int file) {
        constexpr std::size_t most_errors = 100;
        name_ = listing.name;
        page_ = nullptr;
        Position position{file, 0, 1};
        for (const std::string_view text : split_lines(listing.text)) {
            ++position.line;
            const ListedLine line = split_listed_line(text);
            if (line.head.empty() || result_.diagnostics.size() >= most_errors) {
                continue;
            }
            try {
                read_line(line, position);
            } catch (const WrittenError& error) {
                result_.diagnostics.push_back(
                    {Severity::error, position, error.what(), error.remedy});
            }
        }
    }

    SectorListings take() { return std::move(result_); }

private:
    /// Leaves `position` at the part that it was reading.
    void read_line(const ListedLine& line, Position& position) {
        position.column = line.head_column;
        if (line.head == "sector") {
            begin_sector(line.rest);
            return;
        }
        if (page_ == nullptr) {
            begin_sector(number_in_name(name_));
        }
        const int first = line.head.find_first_not_of("0123456789+") == std::string::npos
                              ? listed_address(line.head)
                              : shorts_in_page;
        if (first >= shorts_in_page) {
            throw WrittenError(
                "this does not start with the number of a line",
                "A sector has lines 0 to 63, and 10+ is the second short of line 10.");
        }
        position.column = line.rest.empty() ? line.head_column : line.rest_column;
        const ListedItem item = listed_item(line.rest);
        position.column = line.head_column;
        if (first % item.boundary != 0) {
            throw WrittenError(item.boundary == 4 ? "a long must start at an even line"
                                                  : "an order must start at a whole line");
        }
        auto place = static_cast<std::size_t>(first);
        for (const Short value : item.shorts) {
            if (place >= filled_.size()) {
                throw WrittenError("this runs beyond line 63, the sector's last");
            }
            if (filled_.test(place)) {
                throw WrittenError(fmt::format("line {} is filled twice", place / 2),
                                   "To correct a line, give it again after another sector line.");
            }
            filled_.set(place);
            page_->shorts[place++] = value;
        }
    }

    void begin_sector(std::string_view number) {
        filled_.reset();
        page_ = &nowhere_;
        if (number.empty() || number.find_first_not_of(decimal_digits) != std::string_view::npos) {
            throw WrittenError("there is no telling which sector this is",
                               "End the file's name with the number, as in sector05.txt, or write "
                               "a line such as: sector 5");
        }
        const Sector sector{number_in<int>(number).value_or(Drum::sectors)};
        if (sector.value >= Drum::sectors) {
            throw WrittenError(fmt::format("there is no sector {}: the drum has 0 to 511", number));
        }
        page_ =
            &result_.sectors.emplace(sector, drum_ != nullptr ? drum_->peek(sector) : PageData{})
                 .first->second;
    }

    const BackingStore* drum_;
    SectorListings result_;
    std::string_view name_;
    /// Null until the listing's sector is known.
    PageData* page_ = nullptr;
    /// Takes the lines of a sector that has been refused.
    PageData nowhere_;
    std::bitset<shorts_in_page> filled_;
};

} // namespace

SectorListings read_sector_listings(std::span<const Source> listings, const BackingStore* drum) {
    ListingReader reader(drum);
    for (std::size_t file = 0; file < listings.size(); ++file) {
        reader.read(listings[file], static_cast<int>(file));
    }
    return reader.take();
}

std::string list_sector(Sector sector, const PageData& data) {
    std::string text = fmt::format("sector {}\n", sector.value);
    for (std::size_t line = 0; line < mediums_in_page; ++line) {
        const Order order = Order::from_shorts(data.shorts[2 * line], data.shorts[2 * line + 1]);
        if (decode_function(order.bits) != nullptr) {
            text += fmt::format("{:<4} {:<11} ; ={},={}\n", line, disassemble(order), order.high(),
                                order.n);
        } else {
            text += fmt::format("{:<4} ={}\n{:<4} ={}\n", line, order.high(),
                                fmt::format("{}+", line), order.n);
        }
    }
    return text;
}

} // namespace mercury
