// The terminal's side of a run: the teleprinter on standard output, warnings on standard error,
// and, if asked, a data tape typed as the program wants it.
#pragma once

#include "ui/shared/running/runner.hpp"

#include <utility>

namespace mercury::cli {

class Console final : public running::Listener {
public:
    explicit Console(const job::Job& job) : job_(&job) {}

    /// Changes the job and keeps the teleprinter, as `mercury repl` does for each entry.
    void serve(const job::Job& job) { job_ = &job; }

    bool watches_transfers() const override { return false; }
    void signalled(std::span<const Signal> signals) override;
    void noticed(const Notice& notice) override;
    bool reload(Machine& machine) override;

    /// Warnings about this tape will give its name.
    void change_tape(Machine& machine, TapeRows rows, std::string name);
    /// The tape for a line of data that has been typed. Warns, once, if the lines look like a
    /// table.
    TapeRows punch_typed(const std::string& line);
    /// True only the first time that it is asked.
    bool first_stop() { return !std::exchange(stopped_before_, true); }

    /// Writes to standard error, on a line of its own if both streams show on one terminal.
    void say(std::string_view message);

    /// For a warning about a statement, where the job does not know the lines as they were typed.
    std::function<std::string(Diagnostics)> render_in_program;
    bool asks_for_data = false;
    /// Set when --punch, --wav or --plot is writing to standard output.
    bool prints_to_standard_error = false;

private:
    const job::Job* job_;
    Teleprinter teleprinter_;
    TapeReader changed_; ///< Only to name the tape, once it is not the job's own.
    std::string typed_before_;
    bool typing_doubted_ = false;
    bool stopped_before_ = false;
    bool mid_line_ = false;
};

} // namespace mercury::cli
