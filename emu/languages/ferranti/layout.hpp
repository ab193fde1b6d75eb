// Where things go: the chapters' sectors and pages, and the place that translation has reached.
#pragma once

#include "emu/languages/ferranti/statement.hpp"

#include <map>

namespace mercury::ferranti {

/// A short of the drum, counted from the start of sector 0.
using DrumAddress = Address<struct DrumTag>;

class Layout {
public:
    /// The F directive.
    void start_from(const Statement& statement);
    void begin_chapter(const Statement& statement);
    /// Goes back into a chapter, which can no longer grow.
    void correct(std::size_t chapter, ShortAddress address, Position position);
    void correct(DrumAddress address, Position position);
    void move_to(ShortAddress address, Position position);

    /// Goes on to a whole medium, or to an even one, where an item is about to start.
    void align(Unit unit, Position position);
    /// Takes the next shorts for an item, in place of any that was there.
    DrumAddress claim(Item::Kind kind, int shorts, Position position);
    void write(DrumAddress address, Short value);
    void write(DrumAddress address, Order order);
    /// Whether the item that was claimed here is still the one from `position`.
    bool stands(DrumAddress address, Position position) const;

    ShortAddress here() const { return here_; }
    /// A page that has just been filled is still the present one, until the next item starts.
    Page page() const { return page_; }
    Sector sector() const;
    bool correcting() const { return correcting_; }
    /// Absent before the first chapter, and in a correction outside them all.
    std::optional<std::size_t> chapter() const { return chapter_; }
    const std::vector<Chapter>& chapters() const { return chapters_; }

    /// Deals out the pages and the items.
    void finish(Program& program);

private:
    void reach(ShortAddress address, Position position);

    std::vector<Chapter> chapters_;
    std::optional<std::size_t> chapter_;
    Sector first_sector_{128};
    /// Where page 0 would be on the drum.
    Sector base_ = first_sector_ - 1;
    Page first_page_{1};
    /// Absent while the chapter may grow.
    std::optional<Page> last_page_;
    ShortAddress here_{shorts_in_page};
    Page page_{1};
    bool correcting_ = false;
    /// Set once running out of room has been reported, so that it is said only once.
    bool overrun_ = false;
    std::map<Sector, PageData> sectors_;
    std::map<DrumAddress, Item> items_;
};

} // namespace mercury::ferranti
