// A program in Ferranti's written form, translated: its chapters, and the map back to the source.
// docs/ferranti-form.md describes the form.
#pragma once

#include "emu/core.hpp"
#include "emu/tape_code.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace mercury::ferranti {

/// What one item of the source became. A line of shorts is one item for each.
struct Item {
    enum class Kind : std::uint8_t {
        order,
        number,  ///< A long.
        address, ///< A short.
        padding, ///< The `570 0` that brings the next item to an even medium.
        change,  ///< Across, down or up, with its cue.
        library, ///< A Q routine.
    };

    Kind kind = Kind::order;
    Position position;
    ShortAddress address;
    int shorts = 0;

    /// Whether control is meant to arrive at its first medium: where a breakpoint goes.
    bool is_obeyed() const {
        return kind == Kind::order || kind == Kind::change || kind == Kind::library;
    }
};

struct Chapter {
    int number = 0;
    Position position;
    Sector first_sector;
    Page first_page{1};
    /// As on the drum, and as in core from `first_page` on.
    std::vector<PageData> pages;
    /// In order of address. None overlaps another: a correction removes what it covers.
    std::vector<Item> items;

    Page last_page() const { return first_page + (static_cast<int>(pages.size()) - 1); }
    bool holds(Page page) const { return page >= first_page && page <= last_page(); }
    /// The item that fills this short, or null.
    const Item* item_at(ShortAddress address) const;
    /// The chapter's pages in a core that is otherwise clear.
    Core image() const;
};

/// A stretch of one line.
struct Mention {
    Position position;
    int length = 0; ///< In characters.

    bool operator==(const Mention&) const = default;
};

struct Symbol {
    enum class Kind : std::uint8_t { chapter, routine, label, parameter };

    Kind kind = Kind::label;
    int number = 0;
    int routine = 0; ///< To which a label belongs.
    /// Absent if it is used and never set. A parameter is a new symbol each time that it is set.
    std::optional<Mention> definition{};
    std::vector<Mention> references{};
    /// Where it is, or a parameter's value, in shorts.
    ShortAddress address{};
    /// Into Program::chapters. Absent for a parameter.
    std::optional<std::size_t> chapter{};

    /// `C1`, `R7`, `v3/7` or `×3`.
    std::string name() const;
};

/// The part of a source that is data and not program.
struct Data {
    Position start;
    std::string text;
    /// Whether it starts on the line after the E item, and not after a comma. Translation then
    /// stops at the carriage return, so the program reads the line feed.
    bool follows_entry = false;
};

struct Program {
    std::vector<Chapter> chapters;
    /// What corrections have put on the drum outside any chapter.
    std::map<Sector, PageData> loose_sectors;
    /// Where the E line enters. The chapter is an index into `chapters`.
    std::size_t entry_chapter = 0;
    MediumAddress entry;
    /// Titles, and what `*` asks for: punched on translation, and so before the program starts.
    TapeRows heading;
    /// The rest of the source that has the E line, and each source after it.
    std::vector<Data> data;
    bool reads_longs = false; ///< It has a copy of Q19.
    std::vector<Symbol> symbols;
    /// In order of line. With errors, the rest is fit for an editor but not for a machine.
    Diagnostics diagnostics;
};

/// The sources are read as one tape.
Program translate(std::span<const Source> sources);
Program translate(std::string_view text);

/// Text as a tape for such a program: v, n and × (or x) are figure-case characters, # is ≠, and ~
/// is a blank row. A character that the code lacks becomes `?`. In the data, `//` starts a
/// comment, which is left out.
TapeRows punch_text(std::string_view text);
/// What would go wrong when that tape came to Ferranti's own Input Routine.
Diagnostics warnings_for_tape(std::string_view text);
/// The line and column of `text` from which punch_text made the given row.
Position locate_row(std::string_view text, std::size_t row);

/// The data alone, punched likewise.
TapeRows data_tape(std::span<const Data> data);
/// Where data_tape found the given row. The line is 0 if there is no such row.
Position locate_row(std::span<const Data> data, std::size_t row);

} // namespace mercury::ferranti
