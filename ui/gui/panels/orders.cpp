#include "ui/gui/panels/orders.hpp"

#include "autocode/runtime/source_map.hpp"
#include "emu/disassembler.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/describe/frames.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::gui {
namespace {

/// The stretch of core that is worth listing.
struct Stretch {
    MediumAddress first;
    int count = 0;
    std::string name;
};

Stretch stretch_at(const job::Job& job, const Machine& machine, MediumAddress control) {
    if (const Assembly* assembly = job.assembly()) {
        int first = control.value;
        int last = control.value;
        for (int address = 0; address <= short_mask; ++address) {
            if (assembly->origins[static_cast<std::size_t>(address) * 2].line != 0) {
                first = std::min(first, address);
                last = std::max(last, address);
            }
        }
        return {MediumAddress{first}, last - first + 1, "machine code"};
    }
    if (job.autocode() == nullptr) {
        const ferranti::Chapter* chapter =
            job.ferranti() != nullptr ? ferranti::chapter_at(*job.ferranti(), machine.core, control)
                                      : nullptr;
        if (chapter == nullptr) {
            return {MediumAddress{0}, short_mask + 1, "pages 0 to 15"};
        }
        return {MediumAddress{chapter->first_page.value * mediums_in_page},
                static_cast<int>(chapter->pages.size()) * mediums_in_page,
                fmt::format("chapter {}", chapter->number)};
    }
    const autocode::Chapter* chapter = autocode::current_chapter(*job.autocode(), machine.core);
    if (chapter == nullptr || control < autocode::chapter_start) {
        return {MediumAddress{0}, autocode::chapter_start.value, "resident code"};
    }
    return {
        autocode::chapter_start,
        std::max(static_cast<int>(chapter->cells.size()), control - autocode::chapter_start + 1),
        chapter->name()};
}

bool same_line(Position one, Position other) {
    return one.file == other.file && one.line == other.line;
}

void draw_order_breakpoint(Rect box, MediumAddress address, debugger::Breakpoints& breakpoints) {
    const auto found =
        ranges::find_if(breakpoints.all(), [address](const debugger::Breakpoint& each) {
            const auto* at = std::get_if<debugger::AtOrder>(&each.trigger);
            return at != nullptr && at->address == address;
        });
    const bool set = found != breakpoints.all().end();
    if (set || hovered(box)) {
        pen.fill(box.inset(1), faded(palette::red, set ? 0.55F : 0.2F), 3);
    }
    if (clicked(box) && set) {
        breakpoints.remove(found->number);
    } else if (clicked(box)) {
        breakpoints.add(debugger::AtOrder{address});
    }
}

} // namespace

void OrdersPanel::draw(Rect area, Session& session, Position caret) {
    const debugger::Debugger& engine = session.engine();
    if (!session.current() && engine.furthest() == engine.earliest() &&
        session.status().tone == describe::Status::Tone::trouble) {
        placard(area, "No orders yet", "They appear here as soon as the program has no errors.");
        return;
    }
    const job::Job& job = engine.job();
    const Machine& machine = engine.machine();
    const MediumAddress control = engine.address();
    const Position position = engine.position();
    const Stretch stretch = stretch_at(job, machine, control);
    const bool arrived = std::exchange(arrivals_, session.arrivals()) != arrivals_;
    const bool changed = std::exchange(count_, stretch.count) != count_;
    if ((arrived || changed) && !(session.moving() && hovered(area))) {
        scroller_.reveal(control - stretch.first, 6);
    }
    if ((std::exchange(caret_, caret) != caret || changed) && caret.line != 0) {
        for (int row = stretch.count - 1; row >= 0; --row) {
            if (same_line(describe::origin_of(session.engine(), stretch.first + row), caret)) {
                scroller_.reveal(row, 6);
            }
        }
    }
    pen.text(area.cut_bottom(26).inset(10, 0), "In core: " + stretch.name, palette::faint,
             Face::small);
    pen.fill({area.left, area.bottom, area.right, area.bottom + 1}, palette::raised);

    const float pitch = pen.width("0", Face::small_code);
    scroller_.draw("orders bar", area, stretch.count, 18, [&](int row, Rect box) {
        const MediumAddress address = stretch.first + row;
        const Position origin = describe::origin_of(session.engine(), address);
        const autocode::ListedMedium listed = job.describe(machine, address);
        if (origin.line != 0 && same_line(origin, position)) {
            pen.fill(box, faded(palette::amber, 0.08F));
        } else if (origin.line != 0 && same_line(origin, caret)) {
            pen.fill(box, faded(palette::blue, 0.14F));
        }
        if (address == control) {
            pen.fill(box, faded(palette::amber, 0.16F));
            pen.fill(Rect(box).cut_left(2), palette::amber);
        }
        if (row > 0 && job.autocode() != nullptr &&
            !same_line(origin, describe::origin_of(session.engine(), address - 1))) {
            pen.fill(box.inset(4, 0).cut_top(1), palette::raised);
        }
        hint(box,
             listed.meaning + (origin.line == 0 ? "" : fmt::format("\nFrom line {}", origin.line)));
        const Rect number = box.cut_left(5 * pitch + 6, 3);
        draw_order_breakpoint(number, address, session.engine().breakpoints());
        pen.text(number.inset(3, 0), to_string(address),
                 address == control ? palette::amber : palette::faint, Face::small_code,
                 Align::right);
        const float written = pen.text(box, listed.written, palette::text, Face::small_code);
        box.cut_left(std::max(written, 9 * pitch), 6);
        pen.text(box, listed.meaning, palette::muted, Face::small);
    });
}

} // namespace mercury::gui
