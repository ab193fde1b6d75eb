// Autocode for a program that embeds the machine. docs/embedding.md has an example.
#pragma once

#include "emu/bus.hpp"

namespace mercury::autocode {

struct Program;
class Runtime;

/// A translated program. It never changes, and serves any number of machines.
class Translation {
public:
    /// The sources are read as one tape.
    explicit Translation(std::span<const Source> sources);

    /// With errors among them, install() throws BadInput.
    const Diagnostics& diagnostics() const;

    /// Readies a fresh machine: the program on its drum, and any data in its reader.
    void install(Machine& machine) const;
    /// The native routines, to be given to run().
    const Traps& traps() const;

    /// The statement to which an order belongs, such as the one at Stop::at. The line is 0 if none.
    Position locate(const Machine& machine, MediumAddress address) const;

private:
    std::shared_ptr<const Program> program_;
    std::shared_ptr<const Runtime> runtime_;
};

} // namespace mercury::autocode
