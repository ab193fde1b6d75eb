// The call stack: the statement in hand, and the downs that are waiting for an up.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

namespace mercury::describe {

struct Frame {
    Position position;     ///< The line is 0 outside the source.
    std::string name;      ///< "chapter 1", or where there is none the address.
    std::string statement; ///< Its line, without the blanks around it.
};

/// Innermost first, and never empty.
std::vector<Frame> call_stack(const debugger::Debugger& engine);

/// The chapter that holds a line of a program in Ferranti's form, or null.
const ferranti::Chapter* ferranti_chapter(const job::Job& job, Position position);
/// The line of which the medium at `address` is a part. It is 0 for the system's own orders.
Position origin_of(const debugger::Debugger& engine, MediumAddress address);

/// Null if the job has no such file.
const Source* source_at(const job::Job& job, Position position);
/// The text of a line of the job's sources, or nothing if there is no such line.
std::string_view line_text(const job::Job& job, Position position);

} // namespace mercury::describe
