// Source text to statements.
#pragma once

#include "autocode/syntax/data_section.hpp"
#include "autocode/syntax/statement.hpp"

#include <map>

namespace mercury::autocode {

struct ParsedTape {
    /// A line in error leaves its label, with Keyword::none.
    std::vector<Statement> statements;
    std::vector<DataSection> data;
    /// The sources named .template, which are not Autocode, by their file numbers.
    std::map<int, Source> templates;
    Diagnostics diagnostics;
};

/// Reads the sources as one tape. It goes on after an error, so that one pass finds them all.
ParsedTape parse(std::span<const Source> sources);

} // namespace mercury::autocode
