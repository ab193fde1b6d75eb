#include "ui/cli/commands.hpp"
#include "ui/cli/editor_commands.hpp"
#include "ui/shared/host/interruption.hpp"

int main(int count, char** arguments) {
    using namespace mercury::cli;
    const int status = mercury::options::Command::main(
        "mercury", "The Ferranti Mercury (1957), with Autocode.", count, arguments,
        [](mercury::options::Command& mercury) {
            add_run_command(mercury);
            add_check_and_list_commands(mercury);
            add_repl_command(mercury);
            add_debug_command(mercury);
            add_test_command(mercury);
            add_timing_command(mercury);
            add_compare_command(mercury);
            add_tape_command(mercury);
            add_drum_command(mercury);
            add_boot_command(mercury);
            add_ladder_command(mercury);
            add_floppy_command(mercury);
            add_access_and_port_commands(mercury);
            add_editor_commands(mercury);
            mercury.footer("To start: mercury run PROGRAM.mer. Each command has its own --help.");
        });
    return mercury::host::leave_with(status);
}
