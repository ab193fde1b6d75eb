#include "ui/cli/commands.hpp"
#include "ui/cli/job_options.hpp"

namespace mercury::cli {

void add_debug_command(Command&) {}

} // namespace mercury::cli
