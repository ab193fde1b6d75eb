// One line of Autocode, with its spaces and comment gone, its letters small, and each sign in one
// spelling: φ π → ≈ ≠ ≥ ≤ *. Every character remembers its column.
#pragma once

#include "emu/diagnostic.hpp"

#include <exception>
#include <optional>

namespace mercury::autocode {

/// The statement in hand cannot be read or translated. Whoever catches this goes on to the next.
struct SourceError : std::exception {
    SourceError(Position position, std::string message, std::string remedy = {})
        : diagnostic{Severity::error, position, std::move(message), std::move(remedy)} {}
    const char* what() const noexcept override { return diagnostic.message.c_str(); }

    Diagnostic diagnostic;
};

class Scanner {
public:
    Scanner(std::string_view line, Position start);

    /// 0 beyond the end.
    char32_t peek(std::size_t ahead = 0) const;
    char32_t take();
    bool done() const { return rest().empty(); }
    std::u32string_view rest() const { return std::u32string_view(text_).substr(at_); }
    Position position(std::size_t ahead = 0) const;
    /// Whether that character was written straight after the one before, with no space between.
    bool joined(std::size_t ahead = 0) const;
    /// How many letters were written together from there on.
    std::size_t word_length(std::size_t ahead = 0) const;
    /// The characters from one offset() up to another, spelt and spaced as they were written.
    std::string written(std::size_t first, std::size_t end) const;

    /// Takes `text` if it comes next.
    bool accept(std::u32string_view text);
    /// Takes `sign` from the end of the line, if it is there.
    bool accept_last(char32_t sign);
    void expect(char32_t sign, std::string_view remedy = {});
    void expect_end(std::string_view remedy = {}) const;
    /// A string of digits. `what` is for messages: "a label".
    int integer(std::string_view what, int least, int most);

    [[noreturn]] void fail(std::string message, std::string_view remedy = {}) const;
    /// "expected WHAT, but found ..."
    [[noreturn]] void fail_expecting(std::string_view what, std::string_view remedy = {}) const;

    /// For going back: seek(offset()) later undoes all that was taken between.
    std::size_t offset() const { return at_; }
    void seek(std::size_t offset) { at_ = offset; }
    void skip(std::size_t count) { at_ += count; }

    /// Set once `π →` has been met. Until then π takes no suffix, and 2πr is a product.
    bool pi_reserved = false;
    /// Set once `e →` has been met. Until then 1e3 is an error, and needs no warning.
    bool e_reserved = false;
    /// About what is legal but seldom meant. They are given only if the whole line can be read.
    Diagnostics warnings;

private:
    std::u32string written_;
    std::u32string text_;
    std::vector<int> columns_; ///< One longer than the text.
    std::size_t at_ = 0;
    Position line_;
};

} // namespace mercury::autocode
