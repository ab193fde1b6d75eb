// Calls the routines of roms/windows.asm, which do in real orders what the native φ1 to φ5 and φ26
// are only charged for.
#pragma once

#include "emu/processor.hpp"

namespace mercury::timing {

/// One window, on a machine whose pages 2 to 10 it takes over. Each call gives the time for which
/// the processor computed, with the calling sequence and without the waits for the drum.
class WindowCode {
public:
    WindowCode(Machine& machine, int pages, Observer* observer = nullptr);

    Duration open(int address, Page first_page);
    /// φ2, φ3 or φ4.
    Duration row(int routine, int words);
    Duration close();
    /// The place in the window of the last row's first word.
    int index() const;

    /// The auxiliary addresses and the dimensions of A = BC.
    struct Product {
        int a = 0;
        int b = 0;
        int c = 0;
        int rows = 0;
        int columns = 0;
        int inner = 0;
    };
    /// φ26, which needs windows of five pages.
    Duration multiply(const Product& product);
    /// One turn of its innermost loop.
    Duration term();

private:
    Duration call(ShortAddress sequence, ShortAddress entry = {});
    void set_long(ShortAddress place, int value);

    Machine& machine_;
    bool one_page_;
    Observer* observer_;
};

} // namespace mercury::timing
