// The options that the commands which run a program have in common.
#pragma once

#include "ui/shared/options/command.hpp"
#include "ui/shared/running/runner.hpp"

namespace mercury::options {

struct JobOptions {
    std::vector<std::string> program;
    std::string data;
    autocode::Checking checking = autocode::Checking::warn;
    bool period_data = false;
};

/// PROGRAM..., --data, --period-data, --check and --unchecked.
void add_job_options(Command& command, JobOptions& options);
void add_program_argument(Command& command, JobOptions& options);
void add_check_options(Command& command, autocode::Checking& checking);
void add_period_data_option(Command& command, bool& period_data);

/// Every file that these options name, none of which an output may replace.
std::vector<std::string> input_paths(const JobOptions& options, const running::Setup& setup);

/// Reads the files, and says nothing.
job::JobInput read_job(const JobOptions& options);
/// Reads and translates the program, and puts its messages on standard error. Null after errors.
std::unique_ptr<job::Job> load_job(const JobOptions& options);
/// Likewise, with a drum image to boot in place of the program.
std::unique_ptr<job::Job> load_drum(const std::string& path, JobOptions options);
/// Likewise, from files that have been read.
std::unique_ptr<job::Job> make_job(job::JobInput input);

/// --drum, --switches, and the options of every card. The setup's files become the host's.
void add_machine_options(Command& command, running::Setup& setup);
/// The machine's options, and also --backing and --drum-image.
void add_setup_options(Command& command, running::Setup& setup);

/// --max-orders and --prepulse.
void add_limit_options(Command& command, running::RunControl& control);
/// --speed, in machine seconds to a host second; `flat_out` is what max gives. Its present value is
/// the default.
void add_speed_option(Command& command, double& speed, double flat_out);

} // namespace mercury::options
