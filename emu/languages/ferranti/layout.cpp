#include "emu/languages/ferranti/layout.hpp"

#include "emu/drum.hpp"
#include "emu/languages/ferranti/page_zero.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <iterator>
#include <utility>

namespace mercury::ferranti {
namespace {

constexpr Page last_program_page{15};

ShortAddress start_of(Page page) {
    return first_short(first_long(page));
}

Sector sector_after(const Chapter& chapter) {
    return chapter.first_sector + static_cast<int>(chapter.pages.size());
}

} // namespace

void Layout::start_from(const Statement& statement) {
    const Position position = statement.mention.position;
    if (!chapters_.empty()) {
        throw Refusal(FaultNumber::out_of_place, position, "F must come before the first chapter",
                      "Move it to the top of the program.");
    }
    if (statement.number >= Drum::sectors) {
        throw Refusal(FaultNumber::none, position, "there is no such sector",
                      "The drum has sectors 0 to 511.");
    }
    first_sector_ = Sector{statement.number};
    base_ = first_sector_ - 1;
}

void Layout::begin_chapter(const Statement& statement) {
    const Position position = statement.mention.position;
    const Page first{statement.first_page.value_or(1)};
    const Page last{statement.last_page.value_or(first.value)};
    const bool sound = first >= Page{1} && first <= last && last <= last_program_page;

    // The program's own first sector held the Input Routine's note of where to enter.
    const Sector sector = statement.sector    ? first_sector_ + *statement.sector
                          : chapters_.empty() ? first_sector_ + 1
                                              : sector_after(chapters_.back());
    first_page_ = sound ? first : Page{1};
    last_page_ = sound && statement.last_page ? std::optional(last) : std::nullopt;
    base_ = sector - first_page_.value;
    here_ = start_of(first_page_);
    correcting_ = overrun_ = false;
    chapter_ = chapters_.size();
    chapters_.push_back({statement.number, position, sector, first_page_, {PageData{}}, {}});
    if (!sound) {
        throw Refusal(std::max(first, last) > last_program_page ? FaultNumber::beyond_page_15
                      : first > last                            ? FaultNumber::beyond_chapter
                                                                : FaultNumber::none,
                      position, "a chapter runs in pages 1 to 15",
                      "Give its first page and then its last, as in C1P3-5.");
    }
    for (Page page = last; page >= first; page = page - 1) {
        reach(start_of(page), position);
    }
}

void Layout::correct(std::size_t chapter, ShortAddress address, Position position) {
    const Chapter& corrected = chapters_[chapter];
    chapter_ = chapter;
    first_page_ = corrected.first_page;
    last_page_ = corrected.last_page();
    base_ = corrected.first_sector - first_page_.value;
    correcting_ = true;
    move_to(address, position);
}

void Layout::correct(DrumAddress address, Position position) {
    if (address.value < 0 || address.value >= Drum::sectors * shorts_in_page) {
        throw Refusal(FaultNumber::out_of_range, position, "there is no such sector",
                      "The drum has sectors 0 to 511.");
    }
    const Sector sector{address.value / shorts_in_page};
    const int within = address.value % shorts_in_page;
    for (std::size_t which = 0; which < chapters_.size(); ++which) {
        const Chapter& chapter = chapters_[which];
        if (sector >= chapter.first_sector && sector < sector_after(chapter)) {
            const Page page = chapter.first_page + (sector - chapter.first_sector);
            correct(which, start_of(page) + within, position);
            return;
        }
    }
    chapter_.reset();
    first_page_ = Page{1};
    last_page_.reset();
    base_ = sector - 1;
    correcting_ = true;
    move_to(start_of(first_page_) + within, position);
}

void Layout::move_to(ShortAddress address, Position position) {
    overrun_ = false;
    if (address < start_of(first_page_)) {
        throw Refusal(FaultNumber::beyond_chapter, position,
                      fmt::format("this address is before page {}, where the chapter starts",
                                  first_page_.value),
                      "Give the chapter an earlier first page, as in C1P1.");
    }
    here_ = std::min(address, start_of(last_program_page + 1));
    reach(here_, position);
}

void Layout::reach(ShortAddress address, Position position) {
    const auto refuse = [&](FaultNumber fault, const std::string& message, const char* remedy) {
        if (!std::exchange(overrun_, true)) {
            throw Refusal(fault, position, message, remedy);
        }
    };
    const Page page{address.value / shorts_in_page};
    const Sector sector = base_ + page.value;
    page_ = page;
    if (!chapter_ && !correcting_) {
        refuse(FaultNumber::out_of_place, "this comes before any chapter",
               "Begin the program with the lines C1 and R1.");
    } else if (page > last_program_page) {
        refuse(FaultNumber::beyond_page_15, "this lies beyond page 15, the last that holds orders",
               "Begin another chapter, and reach it with A or D.");
    } else if (last_page_ && page > *last_page_) {
        refuse(FaultNumber::beyond_chapter,
               fmt::format("this lies beyond page {}, the chapter's last", last_page_->value),
               "Give the chapter more pages, as in C1P3-6.");
    } else if (sector.value >= Drum::sectors) {
        refuse(FaultNumber::none, "this lies beyond the drum's last sector",
               "Start the program lower on the drum, as in F128.");
    } else if (sector == links_sector || sector == page_zero_sector) {
        refuse(
            FaultNumber::none,
            fmt::format("this lies in sector {}, which is used in changing chapter", sector.value),
            "Start the program elsewhere on the drum, as in F128.");
    } else if (chapter_ && !chapters_[*chapter_].holds(page)) {
        chapters_[*chapter_].pages.resize(static_cast<std::size_t>(page - first_page_) + 1);
    }
}

void Layout::align(Unit unit, Position position) {
    if (unit != Unit::shorts) {
        here_ = here_ + here_.value % 2;
    }
    if (here_.value % static_cast<int>(unit) != 0) {
        // Only the function is planted: the address stays as it was.
        write(claim(Item::Kind::padding, 1, position), Order::make(57, 0, 0).high());
        here_ = here_ + 1;
    }
    reach(here_, position);
}

DrumAddress Layout::claim(Item::Kind kind, int shorts, Position position) {
    const DrumAddress first{base_.value * shorts_in_page + here_.value};
    const DrumAddress end = first + shorts;
    const Item item{kind, position, here_, shorts};
    // The place stops just past the pages, however much more there is.
    here_ = std::min(here_ + shorts, start_of(last_program_page + 2));
    for (int offset = (shorts - 1) % shorts_in_page; offset < shorts; offset += shorts_in_page) {
        reach(item.address + offset, position);
    }

    // What is left of an item that is partly covered still belongs to its line.
    for (const DrumAddress cut : {first, end}) {
        if (const auto after = items_.lower_bound(cut); after != items_.begin()) {
            auto& [start, old] = *std::prev(after);
            if (start + old.shorts > cut) {
                items_[cut] = {old.kind, old.position, {}, start + old.shorts - cut};
                old.shorts = cut - start;
            }
        }
    }
    items_.erase(items_.lower_bound(first), items_.lower_bound(end));
    items_[first] = item;
    return first;
}

void Layout::write(DrumAddress address, Short value) {
    if (address.value >= 0 && address.value < Drum::sectors * shorts_in_page) {
        sectors_[Sector{address.value / shorts_in_page}]
            .shorts[static_cast<std::size_t>(address.value % shorts_in_page)] = value;
    }
}

void Layout::write(DrumAddress address, Order order) {
    write(address, order.high());
    write(address + 1, order.n);
}

bool Layout::stands(DrumAddress address, Position position) const {
    const auto after = items_.upper_bound(address);
    if (after == items_.begin()) {
        return false;
    }
    const auto& [start, item] = *std::prev(after);
    return address < start + item.shorts && item.position == position;
}

Sector Layout::sector() const {
    return base_ + page().value;
}

void Layout::finish(Program& program) {
    program.loose_sectors = sectors_;
    for (Chapter& chapter : chapters_) {
        Sector sector = chapter.first_sector;
        for (PageData& page : chapter.pages) {
            page = sectors_[sector];
            program.loose_sectors.erase(sector);
            sector = sector + 1;
        }
        const DrumAddress first{chapter.first_sector.value * shorts_in_page};
        const DrumAddress end{sector.value * shorts_in_page};
        for (auto entry = items_.lower_bound(first); entry != items_.end() && entry->first < end;
             ++entry) {
            Item& item = chapter.items.emplace_back(entry->second);
            item.address = start_of(chapter.first_page) + (entry->first - first);
            item.shorts = std::min(item.shorts, end - entry->first);
        }
    }
    program.chapters = std::move(chapters_);
}

} // namespace mercury::ferranti
