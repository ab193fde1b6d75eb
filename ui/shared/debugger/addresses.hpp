// Addresses as a user types them: by page and line, or by a label of machine code.
#pragma once

#include "ui/shared/job/job.hpp"

namespace mercury::debugger {

/// In small letters and without spaces, which mean nothing here, as in Autocode.
std::string compact(std::string_view text);

/// `27`, `15.10` or an assembler label. A trailing + picks the second short.
ShortAddress parse_address(std::string_view text, const job::Job& job);

/// A label of machine code, in either form.
struct Label {
    ShortAddress address;
    bool is_long = false;                       ///< What was assembled there.
    const ferranti::Chapter* chapter = nullptr; ///< Only in Ferranti's form.
};
/// `total`, `v3`, or `v3/7` and `v/7` for routine 7. Nothing, if the text is no label.
std::optional<Label> find_label(std::string_view text, const job::Job& job);

/// Throws if the text is a label whose chapter is not in core, so that another's word lies there.
void require_in_core(std::string_view text, const job::Job& job, const Machine& machine);

} // namespace mercury::debugger
