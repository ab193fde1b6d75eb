// What a Job asks of a program, whatever it was written in. Only Job uses this.
#pragma once

#include "autocode/runtime/data_advice.hpp"
#include "autocode/translate/listing.hpp"
#include "emu/assembler.hpp"
#include "emu/bus.hpp"
#include "emu/languages/ferranti/program.hpp"
#include "ui/shared/job/job_input.hpp"

#include <memory>

namespace mercury::job {

/// Whole lines of a source that are data.
struct DataText {
    Position start;
    std::string_view text;
};

/// Job's functions of the same names say what these do. The defaults suit a program that has no
/// source.
class Translation {
public:
    virtual ~Translation() = default;

    virtual const autocode::Program* autocode() const { return nullptr; }
    virtual const Assembly* assembly() const { return nullptr; }
    virtual const ferranti::Program* ferranti() const { return nullptr; }
    virtual const Traps* traps() const { return nullptr; }
    virtual bool uses_channel(Channel /*channel*/) const { return false; }
    virtual bool occupies(Sector /*sector*/) const { return false; }
    virtual void install(Machine& machine) const = 0;

    virtual Position locate(const Machine& /*machine*/, MediumAddress /*address*/) const {
        return {};
    }
    virtual bool starts_statement(const Machine& machine) const;
    virtual autocode::ListedMedium describe(const Machine& machine, MediumAddress address) const;
    virtual std::vector<Position> callers(const Machine& /*machine*/) const { return {}; }
    /// The data in the program's own files, and where a row of it came from.
    virtual TapeRows data_tape() const;
    virtual Position locate_row(std::size_t row) const;
    /// Tells someone who gave no data where it goes.
    virtual std::string_view place_for_data() const {
        return "Put it after a line that holds only →, or use --data FILE.";
    }

    Diagnostics diagnostics;
    /// What follows each arrow line, or the E line.
    std::vector<DataText> data;
    /// Absent if the program reads its tape in some way of its own.
    std::optional<autocode::NumberRule> number_rule;
};

/// `input` must outlive the result. `loads` stand in for the chapters of an Autocode program.
std::unique_ptr<const Translation>
translate_input(const JobInput& input, std::optional<std::vector<autocode::Load>> loads);

} // namespace mercury::job
