#include "ui/cli/commands.hpp"
#include "ui/cli/job_options.hpp"

namespace mercury::cli {

void add_floppy_options(Command&, host::FloppyOptions&) {}

void add_floppy_command(Command&) {}

} // namespace mercury::cli
