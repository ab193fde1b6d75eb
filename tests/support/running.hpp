// Running programs in tests: within the process, or as a user would, through the built command.
#pragma once

#include "ui/shared/host/files.hpp"
#include "ui/shared/running/runner.hpp"

namespace mercury::testing {

/// Runs a job to its end. Throws BadInput, with the messages, if it is not runnable.
running::Transcript transcribe(const job::Job& job, const running::Setup& setup = {},
                               const running::RunControl& control = {},
                               std::span<running::Listener* const> listeners = {});
/// Runs Autocode, with a limit on orders so that a test cannot hang. Throws on translation errors.
running::Transcript run_text(std::string_view program, const running::Setup& setup = {});
/// The same for a file, by its path from the top of the source tree.
running::Transcript run_file(const std::string& path, const running::Setup& setup = {});

/// The path of every program under examples/.
std::vector<std::string> example_programs();

/// Every number that the text holds, in fixed or floating form. Words are passed over.
std::vector<double> numbers_in(std::string_view text);

/// A special variable such as "x" or "a'", or an index.
double value_of(const Machine& machine, std::string_view name);

/// A fresh folder that is removed afterwards.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string path(const std::string& name) const { return folder_ + "/" + name; }
    /// Returns the path.
    std::string write(const std::string& name, std::string_view bytes) const;
    std::string read(const std::string& name) const;

private:
    std::string folder_;
};

struct Process {
    int status = 0;
    std::string out;
    std::string err;
};

/// The path of the `mercury` just built.
std::string built_command();

/// Runs a shell command, in which `mercury` is the one just built.
Process shell(const std::string& command, std::string_view input = {});

} // namespace mercury::testing
