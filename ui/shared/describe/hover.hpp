// Tells the values in a program's text from its words.
#pragma once

#include "ui/shared/job/job.hpp"

namespace mercury::describe {

/// An editor asks about whatever is under the pointer, and in Autocode nearly any word can be read
/// as a product of letters. This is true of a statement's word, and of any other that is neither
/// one variable nor a product that the program has.
bool is_mere_word(std::string_view text, const job::Job& job);

} // namespace mercury::describe
