#include "ui/cli/commands.hpp"
#include "ui/cli/job_options.hpp"

namespace mercury::cli {

void add_ladder_options(Command&, host::LadderOptions&) {}

void add_ladder_command(Command&) {}

} // namespace mercury::cli
