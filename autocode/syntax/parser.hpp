// Source text to statements.
#pragma once

#include "autocode/syntax/data_section.hpp"
#include "autocode/syntax/formula.hpp"
#include "autocode/syntax/statement.hpp"

#include <map>

namespace mercury::autocode {

/// The name of a source that was typed at the prompt, and so goes on from where the machine is.
inline constexpr std::string_view prompt_source_name = "<prompt>";

struct ParsedTape {
    /// A line in error leaves its label, with Keyword::none.
    std::vector<Statement> statements;
    std::vector<DataSection> data;
    /// The sources named .template, which are not Autocode, by their file numbers.
    std::map<int, Source> templates;
    Letters letters;
    bool typed = false; ///< At the prompt.
    Diagnostics diagnostics;
};

/// Reads the sources as one tape. It goes on after an error, so that one pass finds them all.
ParsedTape parse(std::span<const Source> sources);

} // namespace mercury::autocode
