// A translated program: its chapters as Mercury orders, and the map back to the source.
#pragma once

#include "autocode/syntax/data_section.hpp"
#include "autocode/translate/guard.hpp"
#include "emu/tape_code.hpp"

#include <map>
#include <memory>

namespace mercury::autocode {

/// What one medium of a chapter is for.
struct Cell {
    enum class Role : std::uint8_t { order, parameter, text, constant, quickie };

    Role role = Role::order;
    Position position{}; ///< Of its statement. Constants have none.
    bool starts_statement = false;
};

/// "chapter 1", or "chapter 1 of programme -501".
std::string chapter_name(int number, int programme);

struct Chapter {
    int number = 0;
    int programme = 0; ///< 0 outside a numbered programme.
    int slot = 0;      ///< Its place on the drum.
    /// Pages 2 to 14 are the chapter, and page 15 is its table of labels: short n for label n.
    Core image;
    std::vector<Cell> cells; ///< One for each medium used, from chapter_start.
    std::vector<Group> groups;
    std::map<int, MediumAddress> labels;
    std::vector<Guard> guards; ///< In order of address.
    std::vector<CycleOrders> cycles;
    std::vector<MediumAddress> entries; ///< Where a down or an across comes in.

    /// Null outside the part that is used.
    const Cell* cell(MediumAddress address) const;
    std::string name() const { return chapter_name(number, programme); }
};

/// A chapter 0 and all the chapters that are on the drum with it. rmp goes on to the next load.
struct Load {
    std::vector<Chapter> chapters;
    TapeRows titles;

    /// How many words of the drum, from auxiliary address 0, lie below the chapters.
    int auxiliary_size() const;
};

struct FilePlan;

struct Program {
    std::vector<Load> loads; ///< At least one, unless there are errors.
    std::vector<DataSection> data;
    /// It stops at a sentinel or was typed at the prompt, so data that it leaves is no mistake.
    bool may_leave_data = false;
    /// Whether the program calls for the card on each channel.
    std::array<bool, 8> channels{};
    /// Of the moving-head file. Null unless the program names a sound template.
    std::shared_ptr<const FilePlan> file_plan;
    /// In order of position. With errors among them, the program cannot be run.
    Diagnostics diagnostics;
};

} // namespace mercury::autocode
