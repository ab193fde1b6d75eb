// Splits a template's text into statements and tokens, and reads the tokens of one statement.
#pragma once

#include "devices/access/layout.hpp"
#include "emu/diagnostic.hpp"
#include "emu/fault.hpp"

namespace mercury::access {

/// A mistake at a known place in a template or in a file's contents.
struct BadText : BadInput {
    BadText(const Source& source, Diagnostic mistake);

    std::string source_name;
    Diagnostic diagnostic;
    std::string report; ///< Rendered, with the line and a caret.
};

struct Token {
    std::string text;
    Position position;
    bool spaced = false; ///< Something blank comes before it.
};

/// A line, and the lines after it for as long as a bracket is open.
struct Sentence {
    const Source* source = nullptr;
    std::vector<Token> tokens;
};

/// Throws BadText. What follows `about` is one token.
std::vector<Sentence> split_sentences(const Source& source);

/// Each function that requires something throws BadText if it is not there.
class Words {
public:
    explicit Words(const Sentence& sentence) : sentence_(&sentence) {}

    bool ended() const { return next_ == size_of(sentence_->tokens); }
    bool at(std::string_view text) const;
    bool at_number() const;
    /// A word of the user's choosing, and so not one of the format's own.
    bool at_name() const;
    bool spaced() const { return ended() || sentence_->tokens[next_].spaced; }

    bool take(std::string_view text);
    void require(std::string_view text);
    std::string name(std::string_view what);
    int number(std::string_view what, Range range);
    std::string rest();
    void finish() const;

    [[noreturn]] void refuse_next(std::string message, std::string remedy = {}) const;
    [[noreturn]] void refuse_last(std::string message, std::string remedy = {}) const;
    int line() const { return sentence_->tokens[0].position.line; }

private:
    [[noreturn]] void expected(std::string_view what) const;

    const Sentence* sentence_;
    int next_ = 0;
};

} // namespace mercury::access
