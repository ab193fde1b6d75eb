// Turns the statements that define a template into the template, and checks it.
#pragma once

#include "devices/access/template.hpp"
#include "devices/access/words.hpp"

namespace mercury::access {

/// `sentences` start with the `template` line, and have had `nodes of` and `arcs of` replaced by
/// what they stand for. A later parameter, node, macro, layout or xform replaces an earlier one of
/// the same name. Throws BadText.
Template define_template(const std::vector<const Sentence*>& sentences);

} // namespace mercury::access
