// Quick fixes. One is offered only where the writer's meaning is not in doubt, and only if
// translating the result shows that the message has gone and the line can be read.
#pragma once

#include "ui/editors/lsp/analysis.hpp"

namespace mercury::editors::lsp {

struct Edit {
    Span span;
    std::string text; ///< Its lines are parted by line feeds.
};

struct Fix {
    std::string title;
    std::vector<Edit> edits; ///< In order, and not overlapping.
};

/// The likeliest first.
std::vector<Fix> fixes_for(const Analysis& analysis, const Diagnostic& diagnostic);

} // namespace mercury::editors::lsp
