// The runs that `mercury compare --vary` asks for.
#pragma once

#include "ui/cli/run_options.hpp"
#include "ui/shared/compare/comparison.hpp"

namespace mercury::cli {

/// The options of `run` that can change a run, and not merely watch or record it.
void add_variable_options(options::Command& command, RunOptions& options);

class Sweep {
public:
    /// Each of `lists` is OPTION=A,B,…, and there is a run for each combination. An empty backing
    /// in `common` was not given. Throws BadInput.
    Sweep(const RunOptions& common, std::span<const std::string> lists);

    /// Every file that some run reads.
    std::vector<std::string> input_paths() const;
    /// Puts the translator's messages on standard error. Nothing is run if one is an error.
    std::optional<compare::Comparison> run() const;

private:
    struct Run {
        std::vector<std::string> values;
        RunOptions options;
    };

    void vary(const std::string& list);
    std::string default_store(const job::Job& job) const;

    std::vector<std::string> varied_;
    std::vector<Run> runs_;
};

} // namespace mercury::cli
