#include "ui/gui/panels/time.hpp"

#include "emu/support/unicode.hpp"

#include <utility>

namespace mercury::gui {
namespace {

using running::Profile;

/// The widths of the profile's columns. One that is empty on every line, or is crowded out, has
/// none.
std::vector<float> column_widths(std::span<const Profile::Cells> table, float room) {
    std::vector<float> widths;
    for (std::size_t column = 0; column < Profile::headings.size(); ++column) {
        float widest = 0;
        for (const Profile::Cells& cells : table) {
            widest =
                std::max(widest, cells[column] == "-" ? 0 : pen.width(cells[column], Face::small));
        }
        const float heading = pen.width(Profile::headings[column], Face::small);
        widths.push_back(widest == 0 ? 0 : std::max(widest, heading) + 10);
        room -= widths.back();
    }
    // The count and the computing give way to the statement.
    for (std::size_t column = 0; column < 2 && room < 120; ++column) {
        room += std::exchange(widths[column], 0.0F);
    }
    return widths;
}

/// Cuts them from the right of the row.
void draw_cells(Rect& row, const auto& cells, std::span<const float> widths, Colour colour) {
    for (std::size_t column = widths.size(); column-- > 0;) {
        if (widths[column] > 0) {
            pen.text(row.cut_right(widths[column]), cells[column], colour, Face::small,
                     Align::right);
        }
    }
}

} // namespace

std::optional<Position> TimePanel::draw(Rect area, const Session& session) {
    const Profile* profile = session.engine().profile();
    if (profile == nullptr || !session.current()) {
        placard(area, "No times",
                profile == nullptr ? "Turn on Time each line, in the Machine menu."
                                   : "The program has been changed. Run it to time its lines.");
        return std::nullopt;
    }
    area = area.inset(10, 4);
    std::vector<std::pair<std::string, Position>> prose;
    for (const running::Finding& finding : session.engine().findings()) {
        for (const std::string_view line : draw::wrap(finding.text, area.width(), Face::small)) {
            prose.emplace_back(line, finding.position);
        }
        prose.emplace_back();
    }
    const std::vector<Profile::Row> rows = profile->costliest_rows(100);
    std::vector<Profile::Cells> table;
    table.reserve(rows.size());
    for (const Profile::Row& row : rows) {
        table.push_back(row.line.cells(session.machine().clock.now));
    }
    const std::vector<float> widths = column_widths(table, area.width());

    std::optional<Position> chosen;
    area.right += Scroller::bar_width;
    const auto draw_row = [&](int number, Rect box) {
        const auto place = static_cast<std::size_t>(number);
        Position position;
        const bool pressed = clicked(box);
        if (place < prose.size()) {
            position = prose[place].second;
            pen.text(box, prose[place].first, palette::amber, Face::small);
        } else if (place == prose.size()) {
            draw_cells(box, Profile::headings, widths, palette::muted);
            pen.text(box, "line", palette::muted, Face::small);
        } else {
            const Profile::Row& row = rows[place - prose.size() - 1];
            position = row.position;
            hint(box, std::string(row.text));
            draw_cells(box, table[place - prose.size() - 1], widths, palette::text);
            pen.text(box.cut_left(28), position.line != 0 ? std::to_string(position.line) : "",
                     palette::muted, Face::small);
            pen.text(box, trimmed(row.text), palette::text, Face::small_code);
        }
        if (pressed && position.line != 0) {
            chosen = position;
        }
    };
    scroller_.draw("time bar", area, static_cast<int>(prose.size() + 1 + rows.size()), 16,
                   draw_row);
    return chosen;
}

} // namespace mercury::gui
