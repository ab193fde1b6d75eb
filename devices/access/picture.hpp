// Reads a picture, the row of nodes and brackets in a `layout`, `macro` or `insert` statement.
#pragma once

#include "devices/access/template.hpp"
#include "devices/access/words.hpp"

namespace mercury::access {

struct Macro {
    std::string name;
    std::vector<std::string> formals;
    Words body;
};

/// The sites of the whole picture, or of one use of a macro: where a representative node applies.
struct Scope {
    std::string macro; ///< Empty for the whole picture.
    int first = 0;
    int end = 0;
    int depth = 0; ///< How many brackets, of either kind, are round it.
};

struct Picture {
    Layout layout;
    std::vector<Scope> scopes;
    std::vector<int> site_depths;
};

/// Reads as far as the picture goes. `parameters` are those that counts may name. Throws BadText.
Picture read_picture(Words& words, const Template& form, const std::vector<Parameter>& parameters,
                     const std::vector<Macro>& macros);

/// A layout written out in full, with the parameters called by `names`.
std::string picture_text(const Layout& layout, const Template& form,
                         const std::vector<std::string>& names);

/// The parameters that a layout uses, in the order in which it first does.
std::vector<int> parameters_used(const Layout& layout);

} // namespace mercury::access
