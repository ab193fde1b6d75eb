// The options of mercury run, which boot takes too, and which an .expect file may give.
#pragma once

#include "ui/shared/options/job_options.hpp"

namespace mercury::cli {

struct RunOptions {
    options::JobOptions job;
    running::Setup setup;
    running::RunControl control;
    std::string booted; ///< The drum image, in place of a program.
    bool save = false;
    std::vector<std::string> taps;
    bool console = false;
    bool trace = false;
    bool profile = false;
    std::size_t costliest = 0; ///< How many lines of the profile to show; 0 for all.
    std::string transfers;
    std::string statistics;
    std::string dump;
    std::string punch;
    std::string wav;
    std::string plot;

    /// Throws BadInput if one of `taps` cannot be tapped.
    std::vector<int> tapped_numbers() const;
};

/// Adds all of them but the job's (add_job_options) and those that only `boot` has.
void add_run_options(options::Command& command, RunOptions& options);

/// Reads the words that would follow `mercury run`, as options::Command::read does.
std::vector<options::GivenOption> read_run_options(std::vector<std::string> words, RunOptions& into,
                                                   options::PathChange change = {});

} // namespace mercury::cli
