// The assembler for machine code in written form. docs/machine-code.md describes the form.
#pragma once

#include "emu/core.hpp"
#include "emu/diagnostic.hpp"

#include <map>

namespace mercury {

struct Assembly {
    Core core; ///< Cleared, wherever nothing was assembled.
    MediumAddress start{64};
    /// The item that filled each short. Its line is 0 where there is none.
    std::vector<Position> origins = std::vector<Position>(shorts_in_core);
    /// By number ("3") or by name.
    std::map<std::string, ShortAddress> labels;
    /// In order of line: the errors, or else warnings that the file may be in Ferranti's form.
    Diagnostics diagnostics;
};

Assembly assemble(std::span<const Source> sources);
Assembly assemble(std::string_view text);

} // namespace mercury
