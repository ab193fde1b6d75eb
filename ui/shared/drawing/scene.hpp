// A scene is a picture of some part of the machine at one moment: a list of shapes, with hints and
// a description. The desktop and the page each paint it. docs/new-card.md draws one.
#pragma once

#include "emu/bus.hpp"
#include "ui/shared/drawing/pen.hpp"

#include <map>
#include <optional>

namespace mercury::drawing {

/// What the viewer has set a scene's controls to, by their names.
using Choices = std::map<std::string, int>;

/// How a front end wants a scene drawn.
struct Frame {
    Rect bounds;
    const Palette* palette = &dark;
    float pixel = 1; ///< The side of one of the screen's, in the units of `bounds`.
    Choices choices{};
};

/// Words for a pointer that rests in the box. Where two overlap, the later counts.
struct Hint {
    Rect box;
    std::string words;
    std::optional<int> address{}; ///< Of the long that it is about, or the first of several.
};

/// A place at which the viewer changes a choice.
struct Control {
    enum class Kind {
        button, ///< Goes on to the next value. The scene draws it.
        bar,    ///< Scrolls. The scene draws it.
        number, ///< Is typed in. The front end draws it.
    };

    Kind kind = Kind::button;
    std::string name;
    Rect box;
    int least = 0;
    int most = 0;
    int value = 0;
};

/// What the scene of a store or a card is drawn from.
struct Subject {
    const Machine& machine;
    /// In slow motion, this lags behind the machine, which has finished the transfer in progress.
    Duration now{};
    const Transfer* transfer = nullptr; ///< The one in progress, if it is this store's.
    std::vector<std::int64_t> uses{};   ///< The transfers so far, by sector.
};

class Scene final : public Pen {
public:
    explicit Scene(Frame asked) : Pen(*asked.palette), frame(std::move(asked)) {}

    /// Words are left out of a box that is too low for them.
    void put(const Shape& shape) override;
    /// An estimate, since only the painter knows the type.
    float width(std::string_view words, Face face) const override;
    /// Rounds a span down to whole pixels, but not to none, so that a fine grid's cells are alike.
    float whole_pixels(float span) const;

    void hint(Rect box, std::string words, std::optional<int> address = {});
    /// Adds the control, and returns the viewer's choice, or else the value that it came with.
    int offer(Control control);
    /// Draws a button, which shows one of `labels`, and returns the number of that one.
    int button(std::string name, Rect box, std::span<const std::string> labels);
    /// Draws a scroll bar, if not all is in sight, and returns the first thing that is.
    int bar(std::string name, Rect track, int in_sight, int all);

    Colour colour_of(Direction direction) const;
    /// A line of plain words, which the description also ends with.
    void caption(Rect row, const std::string& words, Colour colour);
    /// "Reading sector 130 to page 15", in the colour of its direction.
    void caption(Rect row, const Transfer& transfer, std::string_view noun,
                 std::string_view aside = {});

    const Frame frame;
    std::vector<Shape> shapes;
    std::vector<Hint> hints;
    std::vector<Control> controls;
    /// What it shows, in sentences, for someone who cannot see it.
    std::string description;
};

/// How far round, from 0 to 1, a thing is that was at its mark at time 0.
inline float turn_at(Duration now, Duration revolution) {
    return real((now % revolution).count()) / real(revolution.count());
}

} // namespace mercury::drawing
