// A chapter's mediums in words, for listings, traces and debuggers.
#pragma once

#include "autocode/translate/program.hpp"

namespace mercury::autocode {

struct ListedMedium {
    std::string written; ///< In written form: "400 31.0".
    std::string meaning; ///< "A = a"
};

/// `core` is the chapter's image, or the machine's core while the chapter is in it.
ListedMedium describe_medium(const Chapter& chapter, const Core& core, MediumAddress address);

} // namespace mercury::autocode
