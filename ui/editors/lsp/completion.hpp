// What may be typed at a place: statements, functions, orders, labels, and the signs φ π → ≈ ≠ ≥.
#pragma once

#include "ui/editors/lsp/analysis.hpp"

namespace mercury::editors::lsp {

struct Completion {
    Token::Kind kind = Token::Kind::sign;
    std::string label;
    std::string filter; ///< What someone who wants this would type.
    std::string detail{};
    std::string meaning{};
    /// What follows the label, as a sample: "(x, y)".
    std::string operands{};
    /// Eglot completes the word at the caret to this, and only then makes the edit. It spoils the
    /// text unless this starts with that word. Empty if the filter will do.
    std::string stand_in{};

    /// The label, and the operands as far as the first thing that must be filled in.
    std::string plain_text() const;
    /// In the protocol's notation, with a stop at each thing that must be filled in.
    std::string snippet() const;
};

struct Completions {
    Span replaced;
    /// The likeliest first. The editor narrows them down by what has been typed.
    std::vector<Completion> items;
};

/// With `signs_only`, no more than the sign whose other spelling, such as ->, has just been typed.
Completions complete(const Analysis& analysis, Position position, bool signs_only);

} // namespace mercury::editors::lsp
