// Autocode's library at run time: sends each trap in a program to the native routine that it names.
#pragma once

#include "autocode/runtime/checking.hpp"
#include "autocode/translate/program.hpp"
#include "emu/bus.hpp"

namespace mercury::autocode {

struct RunRules {
    Checking checking = Checking::warn;
    /// The 1961 rule: a number ends at two spaces or a new line, and one space means nothing.
    bool period_data = false;
};

class Checker;

/// Holds nothing that changes, so without a checker one serves any number of machines.
class Runtime final : public Traps {
public:
    /// `program` and `checker` must outlive this. The checks that need a record need a checker.
    explicit Runtime(const Program& program, RunRules rules = {}, Checker* checker = nullptr)
        : program_(program), rules_(rules), checker_(checker) {}

    Next obey(Bus& bus, Short routine) const override;

private:
    const Program& program_;
    RunRules rules_;
    Checker* checker_;
};

} // namespace mercury::autocode
