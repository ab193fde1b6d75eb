#include "ui/cli/commands.hpp"
#include "ui/cli/job_options.hpp"

namespace mercury::cli {

void add_compare_command(Command&) {}

} // namespace mercury::cli
