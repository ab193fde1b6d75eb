// Finds templates by name, in a user's text or among those built in.
#pragma once

#include "devices/access/template.hpp"

namespace mercury::access {

/// The built-in templates, in the form in which users write their own.
Source built_in_text();

/// The names of the templates that a text defines, in order. Throws BadText.
std::vector<std::string> template_names(const Source& text);

/// A template of `text`, which may borrow from the built-in ones; the last, if `name` is empty.
/// It is checked on its blank graph and a range of small ones. Throws BadText or BadInput.
Family load_template(const Source& text, std::string_view name = {});

/// Throws BadInput, listing the names, if there is none such.
Family built_in_template(std::string_view name);

} // namespace mercury::access
