// Runs Autocode on a Mercury of your own, and prints its output and its machine time.
#include <autocode/autocode.hpp>
#include <emu/processor.hpp>
#include <iostream>

int main() {
    using namespace mercury;
    const Source source{"root.mer", "read (x)\ny = F sqrt(x)\nprint (y) 1, 6\n->\n2\n"};
    const autocode::Translation program({&source, 1});
    Machine machine;
    program.install(machine);

    Teleprinter teleprinter;
    for (Stop stop; stop.paused(); machine.outbox = {}) {
        stop = run(machine, Budget{}, &program.traps());
        for (const Signal& signal : machine.outbox.signals) {
            std::cout << (signal.kind == Signal::Kind::punch ? teleprinter.print({&signal.a, 1})
                                                             : "");
        }
    }
    std::cout << "in " << machine.clock.now / 1ms << " ms\n";
}
