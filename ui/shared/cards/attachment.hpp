// A host file that keeps part of the machine between runs.
#pragma once

#include "emu/machine.hpp"

namespace mercury::cards {

class Attachment {
public:
    virtual ~Attachment() = default;

    /// Every few milliseconds of a run: the chance to act on a flush that the program asked for.
    virtual void poll(const Machine& /*machine*/) {}
    /// At every stop, fault and interruption: brings the file up to date with the machine.
    virtual void flush(const Machine& machine) = 0;
};

} // namespace mercury::cards
