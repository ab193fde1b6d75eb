// What the machine's tests share.
#pragma once

#include "emu/assembler.hpp"
#include "emu/fault.hpp"
#include "emu/processor.hpp"
#include "tests/support/catch.hpp"

#include <random>

namespace mercury::testing {

/// The same numbers on every host, which the standard distributions do not promise.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    int between(int least, int most) {
        return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
    }
    bool one_in(int count) { return between(1, count) == 1; }
    Short bits() { return to_short(between(0, 1023)); }

private:
    std::mt19937 engine_;
};

inline Machine machine_with(std::string_view written) {
    const Assembly assembly = assemble(written);
    if (has_errors(assembly.diagnostics)) {
        FAIL(assembly.diagnostics.front().message);
    }
    Machine machine;
    machine.core = assembly.core;
    machine.registers.control = assembly.start;
    return machine;
}

/// The machine after it has run the program to an order 99.
inline Machine after(std::string_view written, TapeRows tape = {}) {
    Machine machine = machine_with(written);
    machine.reader.load(std::move(tape));
    const Stop stop = run(machine, {1'000'000});
    if (stop.reason != Stop::Reason::halt) {
        FAIL("no halt: " << stop.message);
    }
    return machine;
}

/// A card of one register. Device n gives it back plus n, a millisecond later.
struct Latch final : Card {
    Short held = 0;
    Short last_device = 0;

    std::string_view name() const override { return "latch"; }
    std::unique_ptr<Card> clone() const override { return std::make_unique<Latch>(*this); }
    void serialise(Archive& archive) override { archive(held, last_device); }
    std::vector<Statistic> statistics() const override { return {}; }

    Short input(Clock& clock, Short device) override {
        clock.wait_for_store(clock.now + 1ms);
        return to_short(held + device);
    }
    void output(Clock& /*clock*/, Short device, Short value) override {
        held = value;
        last_device = device;
    }
};

} // namespace mercury::testing
