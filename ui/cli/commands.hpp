// The commands of `mercury`, each in a file of its own.
#pragma once

#include "ui/shared/options/command.hpp"

namespace mercury::cli {

void add_run_command(options::Command& mercury);
void add_boot_command(options::Command& mercury);
void add_drum_command(options::Command& mercury);
void add_check_and_list_commands(options::Command& mercury);
void add_repl_command(options::Command& mercury);
void add_debug_command(options::Command& mercury);
void add_test_command(options::Command& mercury);
void add_timing_command(options::Command& mercury);
void add_compare_command(options::Command& mercury);
void add_tape_command(options::Command& mercury);
void add_ladder_command(options::Command& mercury);
void add_floppy_command(options::Command& mercury);
void add_access_and_port_commands(options::Command& mercury);

} // namespace mercury::cli
