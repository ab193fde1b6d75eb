#include "ui/shared/drawing/scene.hpp"

#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::drawing {

void Scene::put(const Shape& shape) {
    const Words* words = std::get_if<Words>(&shape);
    if (words == nullptr || words->box.height() >= height_of(words->face) - 2) {
        shapes.push_back(shape);
    }
}

float Scene::width(std::string_view words, Face face) const {
    const bool proportional = face <= Face::bold;
    float heights = 0;
    for (const char32_t letter : decode_utf8(words)) {
        const bool narrow = std::u32string_view(U"fijlrt ,.:").find(letter) != words.npos;
        heights += !proportional ? 0.54F : narrow ? 0.31F : letter == 'm' ? 0.85F : 0.57F;
    }
    return heights * height_of(face);
}

float Scene::whole_pixels(float span) const {
    return std::max(std::floor(span / frame.pixel + 0.01F), 1.0F) * frame.pixel;
}

void Scene::hint(Rect box, std::string words, std::optional<int> address) {
    hints.push_back({box, std::move(words), address});
}

int Scene::offer(Control control) {
    const auto chosen = frame.choices.find(control.name);
    control.value = std::clamp(chosen != frame.choices.end() ? chosen->second : control.value,
                               control.least, control.most);
    return controls.emplace_back(std::move(control)).value;
}

int Scene::button(std::string name, Rect box, std::span<const std::string> labels) {
    const int chosen = offer(
        {Control::Kind::button, std::move(name), box, 0, static_cast<int>(labels.size()) - 1});
    fill(box, palette.rule, 4);
    text(box, labels[static_cast<std::size_t>(chosen)], palette.text, Face::small, Align::centre);
    return chosen;
}

int Scene::bar(std::string name, Rect track, int in_sight, int all) {
    if (all <= in_sight) {
        return 0;
    }
    const int first = offer({Control::Kind::bar, std::move(name), track, 0, all - in_sight});
    const float longest = std::max(track.width(), track.height());
    const float length = std::min(std::max(longest * real(in_sight) / real(all), 24.0F), longest);
    const float along = (longest - length) * (real(first) / real(all - in_sight) - 0.5F);
    fill(track.height() > track.width()
             ? Rect::around(track.centre() + Point{0, along}, {5, length})
             : Rect::around(track.centre() + Point{along, 0}, {length, 5}),
         faded(palette.faint, 0.55F), 2.5F);
    return first;
}

Colour Scene::colour_of(Direction direction) const {
    return direction == Direction::read ? palette.reading : palette.writing;
}

void Scene::caption(Rect row, const std::string& words, Colour colour) {
    text(row, words, colour, width(words, Face::plain) > row.width() ? Face::small : Face::plain,
         Align::centre);
    description += ' ' + words + '.';
}

void Scene::caption(Rect row, const Transfer& transfer, std::string_view noun,
                    std::string_view aside) {
    const bool reading = transfer.direction == Direction::read;
    const std::string page =
        transfer.page ? fmt::format(" {} page {}", reading ? "to" : "from", transfer.page->value)
                      : "";
    caption(row,
            fmt::format("{} {} {}{}{}", reading ? "Reading" : "Writing", noun,
                        transfer.sector.value, page, aside),
            colour_of(transfer.direction));
}

} // namespace mercury::drawing
