// The native routines behind an Autocode program's traps.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/bus.hpp"

namespace mercury::autocode {

/// Holds nothing that changes, so one serves any number of machines.
class Runtime final : public Traps {
public:
    /// `program` must outlive this. With `check`, a value that wraps in an index is a fault.
    explicit Runtime(const Program& program, bool check = false)
        : program_(program), check_(check) {}

    Next obey(Bus& bus, Short routine) const override;

private:
    const Program& program_;
    bool check_;
};

} // namespace mercury::autocode
