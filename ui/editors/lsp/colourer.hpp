// Cuts a program into the pieces that an editor colours. It goes by the look of a line, so it
// works on one that is half typed; whether the line is sound is for the translator to say.
#pragma once

#include "ui/shared/job/language.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mercury::editors::lsp {

using job::Language;

struct Token {
    enum class Kind : std::uint8_t {
        comment,
        text, ///< Of a title or a caption.
        data,
        keyword,
        order,    ///< Its three digits.
        function, ///< With its φ; or a Q routine.
        label,
        chapter,
        routine, ///< The number of one, or of an Autocode programme.
        parameter,
        number,
        index,
        variable,
        group, ///< The letter of a main variable.
        name,  ///< One that a template gives.
        sign,
    };

    Kind kind = Kind::sign;
    int first = 1; ///< A column, in characters from 1.
    int end = 1;   ///< The column after the last.
    /// In small letters and without spaces or φ. Empty for comments, text, data, and the bracket
    /// that goes with a label.
    std::string spelling{};
    bool defines = false; ///< It sets a label, opens a chapter, reserves a group or the like.
};

using Tokens = std::vector<Token>;

/// A value: keep a copy for each line, and colouring can start again from any of them.
class Colourer {
public:
    explicit Colourer(Language language) : language_(language) {}

    /// The tokens of the next line, in order. A line too long to be a statement has none.
    Tokens next_line(std::u32string_view line);

    /// Whether the next line is program, and not a caption, data or the inside of a comment.
    bool at_program() const { return part_ == Part::program && open_brackets_ == 0; }

private:
    enum class Part : std::uint8_t { program, text, data, unread };

    Tokens autocode_line(std::u32string_view line);
    Tokens assembly_line(std::u32string_view line);
    Tokens ferranti_line(std::u32string_view line);

    Language language_;
    Part part_ = Part::program;
    int open_brackets_ = 0;
    bool pi_reserved_ = false;
    bool more_program_ = false; ///< After the data.
};

} // namespace mercury::editors::lsp
