// The items and directives of Ferranti's form, as read and before any has a place.
#pragma once

#include "emu/languages/ferranti/program.hpp"
#include "emu/languages/ferranti/refusal.hpp"

namespace mercury::ferranti {

/// What an address is counted in. The value is its length in shorts.
enum class Unit : std::uint8_t { shorts = 1, mediums = 2, longs = 4 };

/// A symbolic part of an address.
struct Term {
    enum class Kind : std::uint8_t { label, parameter, here, page, sector };

    Kind kind = Kind::label;
    Mention mention;
    int number = 0; ///< Label 0 is the routine's start.
    std::optional<int> routine{};
    bool subtracted = false;
};

struct Expression {
    Position position;
    int fixed = 0; ///< In shorts.
    std::vector<Term> terms;
    /// From the `>`, `=` or `≠` before it.
    std::optional<Unit> unit;
};

struct Label {
    int number = 0;
    Mention mention;
};

struct Statement {
    enum class Kind : std::uint8_t {
        unreadable, ///< Kept for its labels, so that one slip makes one message.
        order,
        number,
        address,
        even,
        set_parameter,
        set_label,
        first_sector,
        chapter,
        routine,
        library,
        move,
        correction,
        across,
        down,
        up,
        title,
        print_places,
        enter,
    };

    Kind kind = Kind::unreadable;
    /// Up to the end of `number`.
    Mention mention;
    /// An order's three digits, or the number after a directive's letter.
    int number = 0;
    Expression address;
    Word value;
    std::vector<Label> labels;
    TapeRows title;
    /// A chapter's `S`, `P` and `-`.
    std::optional<int> sector, first_page, last_page;

    /// Whether it is an item, which fills some of a chapter and may carry a label.
    bool takes_room() const {
        return kind == Kind::order || kind == Kind::number || kind == Kind::address ||
               kind == Kind::library || kind == Kind::across || kind == Kind::down ||
               kind == Kind::up;
    }
};

struct Reading {
    std::vector<Statement> statements;
    std::vector<Data> data;
    /// Whether there was an E line, even one that could not be read.
    bool entered = false;
    /// The last line that was read.
    Position end;
};

Reading read_statements(std::span<const Source> sources, Messages& messages);

} // namespace mercury::ferranti
