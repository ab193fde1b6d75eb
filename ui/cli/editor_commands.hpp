// `mercury lsp` and `mercury dap`: the editor protocols on standard input and output.
#pragma once

#include "ui/shared/options/command.hpp"

namespace mercury::cli {

void add_editor_commands(options::Command& mercury);

} // namespace mercury::cli
