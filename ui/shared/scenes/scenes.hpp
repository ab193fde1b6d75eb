// The scenes that there are. Every front end goes down this list, and names no card.
#pragma once

#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/drawing/scene.hpp"

namespace mercury::scenes {

/// What the machine's own scenes are drawn from.
struct Run {
    const debugger::Debugger& engine;
    const Core& earlier; ///< Words that differ from this are marked as changed.

    /// `store` is "drum", or the name of a card.
    drawing::Subject subject(std::string_view store) const;
};

struct SceneKind {
    std::string_view name;  ///< For a link or an option.
    std::string_view title; ///< For its tab.
    std::function<void(drawing::Scene&, const Run&)> draw;
    const cards::CardKind* card = nullptr; ///< Whose scene it is, if a card's.

    /// False for the scene of a card that is not fitted.
    bool present_in(const Machine& machine) const;
    /// It has no shapes if it is not present, or the frame is tiny. The description then says why.
    drawing::Scene operator()(const Run& run, const drawing::Frame& frame) const;
};

/// In the order of their tabs.
std::span<const SceneKind> scene_kinds();
/// Throws BadInput if there is none of that name.
const SceneKind& scene_named(std::string_view name);
/// The one that best shows what the program does with its stores. Null if it does nothing.
const SceneKind* scene_in_use(const debugger::Debugger& engine);

} // namespace mercury::scenes
