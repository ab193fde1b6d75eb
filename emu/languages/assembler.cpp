#include "emu/assembler.hpp"

#include "emu/languages/ferranti/lookalike.hpp"
#include "emu/languages/ferranti/operand.hpp"
#include "emu/languages/written_form.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <set>

namespace mercury {
namespace {

constexpr std::string_view trap_word = "trap";
constexpr std::size_t most_errors = 100;

/// One line, stripped of its comment.
struct Item {
    Position position;
    std::string body;  ///< In small letters, without spaces.
    std::string label; ///< What followed the bracket.
    bool labelled = false;
    std::vector<std::size_t> gaps{}; ///< Where in the body there were spaces.
};

/// An item whose place is known and whose contents may wait on a label.
struct PlacedItem {
    Position position;
    std::string text;
    ShortAddress address;
};

bool starts_with_digit(std::string_view text) {
    return !text.empty() && is_digit(static_cast<char32_t>(text.front()));
}

/// `open_brackets` carries a bracketed comment from one line to the next.
Item scan_item(std::string_view line, Position position, int& open_brackets) {
    Item item{position, {}, {}};
    int column = 0;
    for (const char32_t written : decode_utf8(line)) {
        const char32_t character = to_lower(plain(written));
        ++column;
        if (open_brackets > 0 || (character == U'(' && item.body.empty())) {
            open_brackets += character == U'(' ? 1 : character == U')' ? -1 : 0;
        } else if (character == U';') {
            break;
        } else if (character == U'(' && !item.labelled) {
            item.labelled = true;
        } else if (character == U' ' || character == U'\r') {
            if (!item.labelled && (item.gaps.empty() || item.gaps.back() != item.body.size())) {
                item.gaps.push_back(item.body.size());
            }
        } else if (character != invisible) {
            if (item.body.empty()) {
                item.position.column = column;
            }
            (item.labelled ? item.label : item.body) +=
                encode_utf8(character == U'≠' ? U'#' : character);
        }
    }
    return item;
}

/// Spaces mean nothing, so `59 64` would pass for `596 4`, and `400 16 2` for `400 162`.
void require_sound_spacing(const Item& item) {
    const std::string_view body = item.body;
    const auto gap_at = [&](std::size_t place) {
        return place == body.size() || ranges::count(item.gaps, place) != 0;
    };
    if (!starts_with_digit(body) || body.size() <= 3) {
        return;
    }
    if ((gap_at(1) || gap_at(2)) && !gap_at(3) && body[3] != ',') {
        throw WrittenError("an order starts with three digits: two for the function, and b",
                           "Write 0 for b if there is no modifier, as in 590 64.");
    }
    for (const std::size_t gap : item.gaps) {
        if (gap > 3 && starts_with_digit(body.substr(gap - 1)) &&
            starts_with_digit(body.substr(gap))) {
            throw WrittenError("there is a space within this address",
                               "Write one item on a line, and a point between page and line.");
        }
    }
}

class Assembler {
public:
    Assembly assemble(std::span<const Source> sources) {
        for (std::size_t file = 0; file < sources.size(); ++file) {
            read(sources[file].text, static_cast<int>(file));
        }
        for (const PlacedItem& item : placed_) {
            attempt(item.position, [&] { fill(item); });
        }
        if (start_) {
            attempt(start_->position, [&] { set_start(start_->body.substr(1)); });
        }
        ranges::stable_sort(result_.diagnostics, {}, &Diagnostic::position);
        ferranti::explain_lookalike(result_.diagnostics, sources);
        if (result_.diagnostics.empty() && !plainly_ours_) {
            warn_where_ferranti_differs();
        }
        return std::move(result_);
    }

private:
    template <class Step>
    void attempt(Position position, Step step) {
        try {
            step();
        } catch (const WrittenError& error) {
            if (result_.diagnostics.size() < most_errors) {
                result_.diagnostics.push_back(
                    {Severity::error, position, error.what(), error.remedy});
            }
        }
    }

    void read(std::string_view text, int file) {
        Position position{file, 0, 1};
        Position comment;
        int open_brackets = 0;
        for (const std::string_view line : split_lines(text)) {
            if (result_.diagnostics.size() >= most_errors) {
                return;
            }
            ++position.line;
            comment = open_brackets == 0 ? position : comment;
            const Item item = scan_item(line, position, open_brackets);
            if (!item.body.empty()) {
                attempt(item.position, [&] { place(item); });
            }
        }
        if (open_brackets > 0) {
            result_.diagnostics.push_back(
                {Severity::error, comment, "this comment's bracket is never closed"});
        }
    }

    void place(const Item& item) {
        const std::string& body = item.body;
        plainly_ours_ = plainly_ours_ || body.find_first_of("!@") == 0 ||
                        (item.labelled && !starts_with_digit(item.label));
        if (body.front() == '!') {
            if (start_) {
                throw WrittenError(
                    fmt::format("the start was already given on line {}", start_->position.line));
            }
            start_ = item;
            define(item);
        } else if (body.front() == '@') {
            next_ = ShortAddress{origin(body.substr(1))};
            define(item);
        } else if (body.front() == '+' || body.front() == '-') {
            align(4, item.position);
            define(item);
            claim(item.position, body, 4);
        } else if (body.find_first_of("=>#") == 0) {
            define(item);
            for (std::size_t first = 0, last = 0; first != std::string::npos; first = last) {
                last = body.find_first_of("=>#", first + 1);
                claim(item.position, body.substr(first, last - first), 1);
            }
        } else {
            align(2, item.position);
            define(item);
            claim(item.position, body, 2);
            require_sound_spacing(item);
        }
    }

    int origin(const std::string& text) const {
        const WrittenAddress at = address(text, "A label used after @ must be set before it.");
        if (at.mediums < 0 || at.mediums >= shorts_in_core / 2) {
            throw WrittenError(
                fmt::format("there is no medium {}: core has 0 to 2047", at.mediums));
        }
        return at.mediums * 2 + (at.second_short ? 1 : 0);
    }

    void align(int shorts, Position position) {
        next_ = next_ + next_.value % 2;
        if (next_.value % shorts != 0) {
            claim(position, "570", 2);
        }
    }

    void claim(Position position, std::string text, int shorts) {
        const ShortAddress first = next_;
        if (first.value + shorts > shorts_in_core) {
            throw WrittenError("this lies beyond the end of core");
        }
        next_ = next_ + shorts;
        for (int index = first.value; index < next_.value; ++index) {
            Position& owner = result_.origins[static_cast<std::size_t>(index)];
            if (owner.line != 0) {
                throw WrittenError(
                    fmt::format("medium {} was already filled by line {}", index / 2, owner.line));
            }
            owner = position;
        }
        placed_.push_back({position, std::move(text), first});
    }

    void define(const Item& item) {
        if (!item.labelled) {
            return;
        }
        const std::string name = label_name(item.label);
        const std::string_view allowed =
            starts_with_digit(name) ? "0123456789" : "abcdefghijklmnopqrstuvwxyz_0123456789";
        if (name.empty() || name.find_first_not_of(allowed) != std::string::npos) {
            throw WrittenError(fmt::format("'({}' is not a label", item.label),
                               "A label is a number or a name after an opening bracket, as in (3. "
                               "A comment starts with a semicolon.");
        }
        if (!result_.labels.emplace(name, next_).second) {
            throw WrittenError(fmt::format("label {} is set twice", name));
        }
        if (item.body.find_first_of("+-=>#") == 0) {
            labels_of_constants_.insert(name);
        }
    }

    /// A written address, or a label with an optional offset in mediums: `v3`, `table-2`, `v3+`.
    WrittenAddress address(std::string_view text, const std::string& remedy = {}) const {
        if (text.empty() || !is_letter(static_cast<char32_t>(text.front()))) {
            return parse_written_address(text);
        }
        const std::string_view offset =
            text.substr(std::min(text.find_first_of("+-"), text.size()));
        const std::string name = label_name(text.substr(0, text.size() - offset.size()));
        const auto label = result_.labels.find(name);
        if (label == result_.labels.end()) {
            throw WrittenError(fmt::format("label {} is not set", name),
                               remedy.empty()
                                   ? fmt::format("Write ({} after the item that it names.", name)
                                   : remedy);
        }
        const WrittenAddress extra = offset.size() <= 1 && offset != "-"
                                         ? WrittenAddress{0, offset == "+"}
                                         : parse_written_address(offset);
        const int shorts = label->second.value + extra.mediums * 2 + (extra.second_short ? 1 : 0);
        return {shorts >> 1, (shorts & 1) != 0};
    }

    void set_start(const std::string& text) {
        result_.start = MediumAddress{to_short(operand_value(Operand::jump, address(text)))};
    }

    Order order(const std::string& text) const {
        if (text.starts_with(trap_word)) {
            const int routine =
                operand_value(Operand::number, address(text.substr(trap_word.size())));
            return {trap_bits, 0, to_short(routine)};
        }
        if (text.size() < 3 || text.find_first_not_of("0123456789") < 3) {
            throw WrittenError("this is not an order or a number",
                               "An order is three digits and an address, as in 427 16.0.");
        }
        const int digits = std::stoi(text.substr(0, 3));
        written_function(digits);
        const std::string operand = text.substr(text.size() > 3 && text[3] == ',' ? 4 : 3);
        return written_order(digits, operand.empty() ? WrittenAddress{} : address(operand));
    }

    void fill(const PlacedItem& item) {
        Core& core = result_.core;
        const char prefix = item.text.front();
        if (prefix == '+' || prefix == '-') {
            core.set(LongAddress{item.address.value / 4}, parse_written_long(item.text));
        } else if (prefix == '=' || prefix == '>' || prefix == '#') {
            const Operand operand = prefix == '='   ? Operand::number
                                    : prefix == '>' ? Operand::half
                                                    : Operand::word;
            core.set(item.address, to_short(operand_value(operand, address(item.text.substr(1)))));
        } else {
            const Order assembled = order(item.text);
            core.set(item.address, assembled.high());
            core.set(item.address + 1, assembled.n);
        }
    }

    /// Two things are sound in both forms, and make other bits in Ferranti's.
    void warn_where_ferranti_differs() {
        for (const PlacedItem& item : placed_) {
            const std::string_view text = item.text;
            const bool is_order = starts_with_digit(text);
            const std::string_view operand = text.substr(is_order ? 3 : 1);
            const int code = is_order ? std::stoi(item.text.substr(0, 2)) : 0;
            std::string_view difference;
            if (operand.starts_with('-') && operand.ends_with('+')) {
                difference = "the + adds a half, but in Ferranti's form the minus covers it too";
            } else if (is_order && ferranti::counting_of(code).labels_in_own_unit &&
                       operand.starts_with('v') &&
                       labels_of_constants_.contains(label_name(operand))) {
                difference = "this label counts in mediums, but in Ferranti's form it counts in "
                             "the unit of the item that it labels";
            }
            if (!difference.empty() && result_.diagnostics.size() < most_errors) {
                result_.diagnostics.push_back(
                    {Severity::warning, item.position, std::string(difference),
                     "If this is a listing in Ferranti's form, give the file a name that ends in "
                     ".pig. If not, a line @64 at the top says so."});
            }
        }
    }

    Assembly result_;
    std::set<std::string> labels_of_constants_;
    /// The file has something that Ferranti's form lacks.
    bool plainly_ours_ = false;
    std::vector<PlacedItem> placed_;
    std::optional<Item> start_;
    ShortAddress next_ = first_short(result_.start);
};

} // namespace

Assembly assemble(std::span<const Source> sources) {
    Assembly result = Assembler().assemble(sources);
    result.diagnostics = blame_replaced_bytes(std::move(result.diagnostics), sources, U";");
    return result;
}

Assembly assemble(std::string_view text) {
    const Source source{"", std::string(text)};
    return assemble({&source, 1});
}

} // namespace mercury
