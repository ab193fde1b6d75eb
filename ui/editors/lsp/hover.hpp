// What the word under the pointer means, and what its line costs.
#pragma once

#include "ui/editors/lsp/analysis.hpp"

namespace mercury::editors::lsp {

struct Paragraph {
    std::string text;
    bool is_code = false;
};

struct Hover {
    Span span;
    std::vector<Paragraph> paragraphs;
};

/// Nothing in a comment, in data or on a blank line.
std::optional<Hover> hover_at(const Analysis& analysis, Position position);

std::string hover_text(std::span<const Paragraph> paragraphs, bool markdown);

} // namespace mercury::editors::lsp
