#include "ui/cli/commands.hpp"
#include "ui/cli/job_options.hpp"

namespace mercury::cli {

void add_access_options(Command&, host::AccessOptions&) {}

void add_access_and_port_commands(Command&) {}

} // namespace mercury::cli
