// A program and its data, translated or assembled. A Job never changes, and serves any number of
// machines. It hides the differences between the languages from the front ends.
#pragma once

#include "autocode/runtime/checks/checker.hpp"
#include "emu/processor.hpp"
#include "ui/shared/job/translation.hpp"

namespace mercury::job {

class Job {
public:
    explicit Job(JobInput input);
    /// Autocode, under the name "program.mer".
    explicit Job(std::string_view text);
    /// For a save state: with the chapters that an earlier translator made, in place of today's.
    Job(JobInput input, std::optional<std::vector<autocode::Load>> loads);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    const JobInput& input() const { return input_; }
    /// What a Position's `file` counts in: the program's files, and then the data file.
    const Source& source(int file) const;
    int source_count() const;
    const Diagnostics& diagnostics() const { return diagnostics_; }
    bool runnable() const { return !has_errors(diagnostics()); }
    /// Whether its first error is in the data file.
    bool refuses_data() const;
    std::string render(const Diagnostics& diagnostics) const;

    /// All but one of these are null, and for a booted drum all are.
    const autocode::Program* autocode() const { return translation_->autocode(); }
    const Assembly* assembly() const { return translation_->assembly(); }
    const ferranti::Program* ferranti() const { return translation_->ferranti(); }
    /// For a run() that keeps no record of the store. It may be null.
    const Traps* traps() const { return translation_->traps(); }
    /// Whether a loop stop is a normal end, and prepulse goes on after an overflow.
    bool period_stops() const { return ferranti() != nullptr || input_.boots(); }
    bool uses_channel(Channel channel) const { return translation_->uses_channel(channel); }
    /// Whether the program itself lies in this sector of the drum.
    bool occupies(Sector sector) const { return translation_->occupies(sector); }

    /// Puts the program, which is runnable, and its data into a fresh machine.
    void install(Machine& machine) const;
    TapeRows data_tape() const;

    /// Where the order at `address` came from. The line is 0 if from nowhere.
    Position locate(const Machine& machine, MediumAddress address) const;
    /// Whether the order at control is the first of its line.
    bool starts_statement(const Machine& machine) const;
    autocode::ListedMedium describe(const Machine& machine, MediumAddress address) const;
    /// The downs that are waiting for an up, outermost first.
    std::vector<Position> callers(const Machine& machine) const;
    /// For one run, whose record must outlive it. Null unless the program is Autocode.
    std::unique_ptr<autocode::Checker> checker(autocode::CheckRecord& record) const;

    /// What to tell the user. Empty for a stop that needs no words.
    Diagnostics explain(const Stop& stop, const Machine& machine) const;
    /// Give the reader if its tape may have been changed.
    Diagnostic explain(const Notice& notice, const TapeReader* reader = nullptr) const;
    /// A message about the order at `address`, which names the address if there is no line.
    Diagnostic about_order(Severity severity, std::string message, const Machine& machine,
                           MediumAddress address) const;

private:
    /// Adds what is wrong or doubtful in the data to the diagnostics.
    void examine_data();
    void place_in_data(Diagnostic& message, std::size_t row) const;

    JobInput input_;
    std::unique_ptr<const Translation> translation_;
    Diagnostics diagnostics_;
};

} // namespace mercury::job
