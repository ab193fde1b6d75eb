// A scene as `mercury/scene` gives it. docs/protocol.md has the form.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/shared/drawing/scene.hpp"

namespace mercury::editors::dap {

Json scene_json(const drawing::Scene& scene);

} // namespace mercury::editors::dap
