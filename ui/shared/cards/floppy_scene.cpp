// The floppy cache card: the disk under its head, the tree of cached pages, and the buddy blocks.
#include "devices/floppy/floppy_card.hpp"
#include "ui/shared/drawing/scene.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::cards {

using namespace drawing;

namespace {

using floppy::PageTree;

Colour colour_of(const Palette& palette, floppy::Activity activity) {
    const std::array colours{palette.metal, palette.waiting, palette.reading, palette.writing};
    return colours[static_cast<std::size_t>(activity)];
}

/// The jacket is drawn as if it were clear, so that the sectors in use can be seen going round.
/// It is dark in any light.
void draw_disk(Scene& scene, Rect jacket, const floppy::Geometry& geometry,
               std::span<const floppy::Block> blocks, const floppy::Head& head, float turn) {
    const Point centre = jacket.centre();
    const float radius = jacket.width() * 0.46F;
    const auto radius_of = [&](int cylinder) {
        return radius * std::lerp(0.93F, 0.45F, real(cylinder) / real(geometry.cylinders - 1));
    };
    const float sectors = real(geometry.sectors_in_track);
    const auto angle_of = [&](float place) { return 0.5F + turn - place / sectors; };
    scene.hint(jacket,
               fmt::format("The head is over cylinder {}. The bright marks are sectors in use.",
                           head.cylinder));
    scene.fill(jacket, rgb(0x0A0C0F), 6);
    scene.outline(jacket, dark.rule, 6);
    scene.disc(centre, radius, mixed(oxide, black, 0.35F));
    for (const float side : {0.12F, 0.62F}) {
        for (const float spread : {0.02F, 0.045F, 0.08F}) {
            scene.arc(centre, radius * 0.66F, side - spread, side + spread, faded(sheen, 0.05F),
                      radius * 0.66F);
        }
    }
    for (int place = 0; place < geometry.sectors_in_track; ++place) {
        scene.line(on_circle(centre, radius * 0.42F, angle_of(real(place))),
                   on_circle(centre, radius * 0.96F, angle_of(real(place))), faded(black, 0.25F));
    }
    for (const floppy::Block& block : blocks) {
        for (std::size_t unit = 0; unit < block.size && !block.free; ++unit) {
            const floppy::DiskSector sector{static_cast<int>(block.address + unit)};
            if (geometry.side_of(sector) == head.side) {
                const float place = real(geometry.place_of(sector));
                const float track = radius_of(geometry.cylinder_of(sector));
                scene.line(on_circle(centre, track, angle_of(place + 0.1F)),
                           on_circle(centre, track, angle_of(place + 0.9F)),
                           faded(dark.active, 0.8F), std::max(radius / 120, 1.0F));
            }
        }
    }
    scene.ring(centre, radius_of(head.cylinder), faded(colour_of(dark, head.activity), 0.3F));
    scene.disc(centre, radius * 0.3F, mixed(dark.metal, dark.panel, 0.45F));
    scene.disc(centre, radius * 0.2F, scene.palette.panel);
    scene.disc(on_circle(centre, radius * 0.365F, angle_of(0)), radius * 0.03F + 0.5F, white);

    const float slot = radius * 0.13F;
    scene.outline(
        {centre.x - slot, centre.y + radius * 0.37F, centre.x + slot, centre.y + radius * 1.02F},
        faded(dark.metal, 0.45F), slot);
    const Point at{centre.x, centre.y + radius_of(head.cylinder)};
    scene.fill({at.x - 2, at.y, at.x + 2, jacket.bottom + 3}, dark.metal);
    scene.glow(at, 3 + radius * 0.015F, colour_of(dark, head.activity));
}

void list_floppy_facts(Scene& scene, Rect area, const floppy::Controller& controller,
                       const floppy::Head& head, const Transfer* transfer) {
    constexpr std::array doings{"at rest", "seeking", "reading", "writing"};
    const floppy::CacheCounts& cache = controller.counts();
    const floppy::DriveCounts& drives = controller.drives().counts();
    const auto fact = [&](std::string_view name, const std::string& value,
                          std::optional<Colour> colour = {}) {
        Rect row = area.cut_top(17);
        row.cut_right(
            scene.text(row, value, colour.value_or(scene.palette.text), Face::small, Align::right),
            4);
        scene.text(row, name, scene.palette.muted, Face::small);
        scene.description += fmt::format(" {}: {}.", name, value);
    };
    const auto number = [](std::uint64_t count) {
        return grouped(static_cast<std::int64_t>(count));
    };
    if (transfer != nullptr) {
        fact("Mercury", transfer->direction == Direction::read ? "reading" : "writing",
             scene.colour_of(transfer->direction));
    } else {
        fact("Mercury", "not waiting");
    }
    fact("Head", doings[static_cast<std::size_t>(head.activity)],
         colour_of(scene.palette, head.activity));
    fact("Cylinder, side", fmt::format("{}, {}", head.cylinder, head.side));
    fact("Cache hits", number(cache.hits));
    fact("Cache misses", number(cache.misses));
    fact("Sectors read", number(drives.reads));
    fact("Sectors written", number(drives.writes));
    fact("Seeks", number(drives.seeks));
}

int leaves_under(const PageTree& tree, PageTree::Slot slot) {
    int leaves = 0;
    for (const PageTree::Slot child : tree.chain(slot)) {
        leaves += leaves_under(tree, child);
    }
    return std::max(leaves, 1);
}

/// Each page lies over its children, with the most recently used at the left.
void draw_branch(Scene& scene, Rect below, float row_height, float leaf_width, const PageTree& tree,
                 PageTree::Slot parent) {
    const Palette& palette = scene.palette;
    for (const PageTree::Slot slot : tree.chain(parent)) {
        const floppy::CachePage& page = tree[slot];
        const float right = below.left + leaf_width * real(leaves_under(tree, slot));
        const float top = below.top + row_height * real(static_cast<int>(page.role.level) - 1);
        const Rect box{below.left, top, right - (leaf_width >= 3 ? 1 : 0), top + row_height - 2};
        const bool victim = tree.full() && slot == tree.victim();
        const Colour colour = victim       ? palette.text
                              : page.dirty ? palette.writing
                                           : palette.reading;
        scene.fill(box, mixed(palette.panel, colour,
                              page.role.level == floppy::Level::data ? 0.8F : 0.4F));
        const std::string name = floppy::describe(page.role);
        if (scene.width(name, Face::small) + 6 < box.width() && box.height() >= 12) {
            scene.text(box, name, palette.text, Face::small, Align::centre);
        }
        scene.hint(box,
                   fmt::format("{}, from sector {} of drive {}{}{}", name, page.sector.value,
                               page.drive, page.dirty ? "\nChanged, and not yet on the disk" : "",
                               victim ? "\nThe next to go" : ""));
        draw_branch(scene, below, row_height, leaf_width, tree, slot);
        below.left = right;
    }
}

void draw_page_tree(Scene& scene, Rect area, const PageTree& tree) {
    const Palette& palette = scene.palette;
    scene.section(area, "Page tree", fmt::format("{} of {} pages", tree.size(), tree.capacity()));
    Rect legend = area.cut_bottom(14, 1);
    const Rect names = area.cut_left(32);
    legend.left = area.left;
    scene.key(legend, palette.reading, "as on disk");
    scene.key(legend, palette.writing, "changed");
    scene.key(legend, palette.text, "next to go");
    const float row_height = std::floor(area.height() / 4);
    for (int level = 0; const char* name : {"disk", "file", "bin", "data"}) {
        const Rect row = Rect::at({names.left, names.top + row_height * real(level++)},
                                  {names.width(), row_height - 2});
        scene.text(row, name, palette.faint, Face::small);
        scene.fill({area.left, row.top, area.right, row.bottom}, palette.well);
    }
    draw_branch(scene, area, row_height, area.width() / real(leaves_under(tree, PageTree::root)),
                tree, PageTree::root);
}

/// A cylinder to a row, from the rim inwards, as far as the disk has been used.
void draw_buddy_blocks(Scene& scene, Rect area, const floppy::Volume& volume,
                       std::span<const floppy::Block> blocks, int head_cylinder) {
    const Palette& palette = scene.palette;
    const floppy::Geometry& geometry = volume.disk.geometry();
    scene.section(area, "Buddy blocks",
                  counted(static_cast<std::int64_t>(volume.space.free_units()), "sector") +
                      " free");
    const int length = geometry.sectors_in_cylinder();
    int rows = std::max(head_cylinder + 1, 4);
    for (const floppy::Block& block : blocks) {
        rows = std::max(rows, block.free ? 0 : static_cast<int>(block.address) / length + 2);
    }
    rows = std::min(rows, geometry.cylinders);
    // Side by side in banks, when there are too many for the height.
    const int banks = (rows - 1) / std::max(static_cast<int>(area.height() / 3), 1) + 1;
    const int in_bank = (rows + banks - 1) / banks;
    const auto row_of = [&](int cylinder) {
        Rect row = area.cell(cylinder / in_bank, banks, cylinder % in_bank, in_bank);
        row.cut_left(9);
        return row;
    };
    for (const floppy::Block& block : blocks) {
        const int cylinder = static_cast<int>(block.address) / length;
        if (cylinder >= rows) {
            break;
        }
        const Rect row = row_of(cylinder);
        const int first = static_cast<int>(block.address) % length;
        Rect box{row.cell(first, length).left, row.top,
                 row.cell(first + static_cast<int>(block.size) - 1, length).right, row.bottom - 1};
        scene.hint(box, fmt::format("{} from sector {}, on cylinder {}: {}",
                                    counted(static_cast<std::int64_t>(block.size), "sector"),
                                    block.address, cylinder, block.free ? "free" : "in use"));
        box.right -= row.width() > 3 * real(length) ? 1.0F : 0.0F;
        scene.fill(box, block.free ? mixed(palette.waiting, palette.raised,
                                           0.5F + 0.5F * real(block.size) / real(length))
                                   : palette.active);
        if (block.free && box.height() >= 11 && box.width() >= 11) {
            scene.text(box, std::to_string(block.size), mixed(palette.muted, palette.text, 0.3F),
                       Face::tiny_code, Align::centre);
        }
    }
    const Point tip = row_of(head_cylinder).point(0, 0.45F) - Point{2, 0};
    scene.triangle(tip, tip + Point{-6, 4}, tip + Point{-6, -4}, palette.text);
}

} // namespace

void draw_floppy(Scene& scene, const Subject& subject) {
    // The disk and its facts lie above the rest in a tall frame, and beside it in a wide one. A
    // narrow frame has no room for the rest at the side, so it counts as tall where it can.
    Rect area = scene.frame.bounds.inset(10, 6);
    const float width = area.width();
    const float height = area.height();
    Rect jacket;
    Rect facts;
    if (width <= 1.3F * height || (width < 480 && height >= 240)) {
        facts = area.cut_top(std::min(height * 0.44F, width * 0.52F), 8);
        jacket = facts.cut_left(facts.height(), 16);
    } else if (height >= 440) {
        jacket = area.cut_left(std::min(height - 4, width / 2), 16);
        facts = area.cut_top(170).cut_left(280);
    } else if (height >= 300) {
        jacket = area.cut_left(std::max(height - 168, 170.0F), 20);
        facts = jacket.cut_bottom(160, 8);
    } else {
        jacket = area.cut_left(std::min(height - 4, width * 0.27F), 12);
        facts = area.cut_left(width >= 480 ? 140 : width, 16);
    }

    const floppy::Controller& controller =
        subject.machine.find_card<floppy::FloppyCard>()->controller();
    std::vector<std::string> names;
    for (const floppy::Volume& volume : controller.volumes()) {
        names.push_back(fmt::format("Drive {}: {}", names.size(), volume.disk.geometry().name));
    }
    std::size_t drive = 0;
    if (const Rect title = facts.cut_top(20, 3); names.size() == 1) {
        scene.text(title, names[0], scene.palette.text, Face::bold);
    } else {
        drive = static_cast<std::size_t>(scene.button("drive", title, names));
    }
    const floppy::Volume& volume = controller.volumes()[drive];
    const floppy::Geometry& geometry = volume.disk.geometry();
    const std::vector<floppy::Block> blocks = volume.space.blocks();
    const floppy::Head head = controller.drives().head_in_motion(drive, subject.now);
    scene.description =
        fmt::format("The floppy disk. {}. The cache holds {} of {} pages.", names[drive],
                    controller.pages().size(), controller.pages().capacity());

    const float side = std::min(jacket.width(), jacket.height());
    draw_disk(scene, Rect::at({jacket.centre().x - side / 2, jacket.top}, {side, side}), geometry,
              blocks, head, turn_at(subject.now, geometry.revolution));
    list_floppy_facts(scene, facts, controller, head, subject.transfer);
    if (area.width() >= 120 && area.height() >= 80) {
        const bool both = area.height() >= 140;
        draw_page_tree(scene, area.cut_top(area.height() * (both ? 0.56F : 1), 4),
                       controller.pages());
        if (both) {
            draw_buddy_blocks(scene, area, volume, blocks, head.cylinder);
        }
    }
}

} // namespace mercury::cards
