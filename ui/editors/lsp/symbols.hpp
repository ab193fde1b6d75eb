// Where each label, chapter, reservation and variable is set and used.
#pragma once

#include "ui/editors/lsp/document.hpp"

#include <memory>

namespace mercury::job {
class Job;
}

namespace mercury::editors::lsp {

struct TapePart {
    std::string uri;
    std::string source_name; ///< Its ending tells the translator the language.
    std::shared_ptr<const Document> document;

    bool operator==(const TapePart&) const = default;
};

/// A document, and then the others that are translated with it. A Position's file counts in this.
using Tape = std::vector<TapePart>;

/// The lines within which labels are local: a chapter, a routine, or a whole file.
struct Scope {
    int file = 0;
    int first_line = 0;
    int last_line = 0;

    bool holds(Position position) const {
        return position.file == file && first_line <= position.line && position.line <= last_line;
    }
};

struct Symbol {
    Token::Kind kind = Token::Kind::label;
    std::string name;          ///< "label 7", "chapter 1", "x0 to x10".
    std::string description{}; ///< One or two sentences.
    /// Absent for a variable or an index, and for what is used and never set.
    std::optional<Span> definition{};
    std::vector<Span> references{};
    /// A chapter or routine's own lines; those of the one that holds a label or a reservation.
    Scope scope{};
    /// How it is written in a jump or an address, within its scope and from outside: "7", "7/1".
    std::string near_name{};
    std::string far_name{};
};

/// These come from tokens, and so include the mentions in lines that have errors.
std::vector<Symbol> find_autocode_symbols(const Tape& tape);

std::vector<Symbol> find_symbols(const Tape& tape, const job::Job& job);

} // namespace mercury::editors::lsp
