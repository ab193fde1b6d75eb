// What each order does, by the decimal code under which the programmers' manual lists it. This is
// the code that runs: inner_loop.cpp only finds its way here quickly.
//
// To add an order, give it a row in order_code.hpp and a case below. datapath.hpp has the operands
// (B, S, H, L and n) and the ways of setting them.
#pragma once

#include "emu/arithmetic.hpp"
#include "emu/datapath.hpp"

namespace mercury {

/// The orders that need only the processor and its core. The code is a constant, so that the
/// compiler keeps just the one case in each of the inner loop's handlers.
template <int Code>
[[gnu::always_inline]] inline void obey(Datapath& cpu) {
    constexpr bool rounded = true;
    constexpr bool unrounded = false;

    // clang-format off
    switch (Code) {
    // A B register and the short H. A result also goes to the test register, Bt.
    case 0:  cpu.set_b(cpu.h()); break;
    case 1:  cpu.set_h(cpu.b()); break;
    case 2:  cpu.set_b(cpu.b() + cpu.h()); break;
    case 3:  cpu.set_b(cpu.b() - cpu.h()); break;
    case 4:  cpu.set_b(cpu.b() / 2 - cpu.h()); break;
    case 5:  cpu.set_b(cpu.b() & cpu.h()); break;
    case 6:  cpu.set_b(cpu.b() ^ cpu.h()); break;
    case 7:  cpu.set_bt(cpu.b() - cpu.h()); break;
    case 8:  cpu.jump_if(cpu.bt() != 0); break;
    case 9:  cpu.jump_if(to_signed(cpu.bt()) >= 0); break;

    // A B register and the number n.
    case 10: cpu.set_b(cpu.n()); break;
    case 12: cpu.set_b(cpu.b() + cpu.n()); break;
    case 13: cpu.set_b(cpu.b() - cpu.n()); break;
    case 14: cpu.set_b(cpu.b() / 2 - cpu.n()); break;
    case 15: cpu.set_b(cpu.b() & cpu.n()); break;
    case 16: cpu.set_b(cpu.b() ^ cpu.n()); break;
    case 17: cpu.set_bt(cpu.b() - cpu.n()); break;
    case 18: cpu.jump_if(cpu.bt() != 0); cpu.set_b(cpu.b() + 1); break;

    // The short accumulator S, which is B7, and H. A result also goes to St.
    case 20: cpu.set_s(cpu.h()); break;
    case 21: cpu.set_h(cpu.s()); break;
    case 22: cpu.set_s(cpu.s() + cpu.h()); break;
    case 23: cpu.set_s(cpu.s() - cpu.h()); break;
    case 24: cpu.set_s(cpu.s() / 2 - cpu.h()); break;
    case 25: cpu.set_s(cpu.s() & cpu.h()); break;
    case 26: cpu.set_s(cpu.s() ^ cpu.h()); break;
    case 27: cpu.set_st(cpu.s() - cpu.h()); break;
    case 28: cpu.jump_if(cpu.st() != 0); break;
    case 29: cpu.jump_if(to_signed(cpu.st()) >= 0); break;

    // S and n.
    case 30: cpu.set_s(cpu.n()); break;
    case 32: cpu.set_s(cpu.s() + cpu.n()); break;
    case 33: cpu.set_s(cpu.s() - cpu.n()); break;
    case 34: cpu.set_s(cpu.s() / 2 - cpu.n()); break;
    case 35: cpu.set_s(cpu.s() & cpu.n()); break;
    case 36: cpu.set_s(cpu.s() ^ cpu.n()); break;
    case 37: cpu.set_st(cpu.s() - cpu.n()); break;
    case 38: cpu.jump_if(cpu.st() != 0); cpu.set_s(cpu.s() + 1); break;

    // The accumulator A and the long L. arithmetic.hpp has the sums and products, bit for bit.
    case 40: cpu.set_a(cpu.l()); break;
    case 41: cpu.set_l(cpu.a()); break;
    case 42: cpu.set_sum(add(cpu.a(), cpu.l(), rounded)); break;
    case 43: cpu.set_sum(subtract(cpu.a(), cpu.l(), rounded)); break;
    case 44: cpu.set_sum(add(cpu.a(), cpu.l(), unrounded)); break;
    case 45: cpu.set_sum(subtract(cpu.a(), cpu.l(), unrounded)); break;
    case 46: cpu.set_sum(add_unstandardised(cpu.a(), cpu.l())); break;
    case 47: cpu.set_sum(add_unstandardised(cpu.a(), negated(cpu.l()))); break;
    case 48: cpu.jump_if(cpu.aligned()); break;
    case 49: cpu.jump_if(cpu.a().x >= 0); break;

    case 50: cpu.set_result(multiply(cpu.a(), cpu.l(), rounded)); break;
    case 51: cpu.set_result(multiply(cpu.a(), negated(cpu.l()), rounded)); break;
    case 52: cpu.set_result(multiply(cpu.a(), cpu.l(), unrounded)); break;
    case 53: cpu.set_result(multiply(cpu.a(), negated(cpu.l()), unrounded)); break;
    case 54: cpu.set_result(multiply_low(cpu.a(), cpu.l())); break;
    case 55: cpu.set_result(multiply_low(cpu.a(), negated(cpu.l()))); break;

    case 57: break;
    case 59: cpu.jump_if(true); break;
    case 67: cpu.set_t(cpu.n()); break;

    // A B register and A's exponent.
    case 70: cpu.set_b(cpu.a().y + cpu.n()); break;
    case 71: cpu.set_exponent(cpu.b()); break;
    case 72: cpu.set_b(cpu.b() + (cpu.a().y + cpu.n())); break;
    case 73: cpu.set_b(cpu.b() - (cpu.a().y + cpu.n())); break;
    case 74: cpu.set_b(cpu.b() / 2 - (cpu.a().y + cpu.n())); break;
    case 75: cpu.set_b(cpu.b() & (cpu.a().y + cpu.n())); break;
    case 76: cpu.set_b(cpu.b() ^ (cpu.a().y + cpu.n())); break;
    case 77: cpu.set_bt(cpu.b() - (cpu.a().y + cpu.n())); break;
    case 78: cpu.set_result(add_unstandardised(cpu.a(), Word{0, to_signed(cpu.n())})); break;

    default: cpu.exit = Exit::outside; break;
    }
    // clang-format on
}

/// The rest, which reach a device. They may wait for it, and may throw a Fault or TapeOut.
inline void obey_with_devices(int code, Datapath& cpu, Bus& bus) {
    Machine& machine = bus.machine;

    // clang-format off
    switch (code) {
    case 56: bus.signal(Signal::Kind::point, static_cast<std::uint8_t>(cpu.l().shorts()[2]),
                                             static_cast<std::uint8_t>(cpu.l().shorts()[3])); break;
    case 58: bus.signal(Signal::Kind::pulse); break;

    case 60: cpu.set_h(bus.read_row()); break;
    case 61: cpu.set_h(machine.console.hand_switches); break;
    case 62: bus.punch(static_cast<TapeRow>(cpu.n())); break;
    case 63: bus.punch(static_cast<TapeRow>(machine.core.get(ShortAddress{cpu.n()}))); break;
    case 64: machine.console.monitor = cpu.l(); break;
    case 65: machine.console.shutter_open = true; break;
    case 66: machine.console.shutter_open = false; break;
    case 68: bus.read(machine.drum, cpu.t(), Page{cpu.n() % pages_in_core}); break;
    case 69: bus.write(machine.drum, cpu.t(), Page{cpu.n() % pages_in_core}); break;

    // S and the channel that b names.
    case 90: cpu.set_s(cpu.input(bus)); break;
    case 91: cpu.output(bus); break;
    case 92: cpu.set_s(cpu.s() + cpu.input(bus)); break;
    case 93: cpu.set_s(cpu.s() - cpu.input(bus)); break;
    case 94: cpu.set_s(cpu.s() / 2 - cpu.input(bus)); break;
    case 95: cpu.set_s(cpu.s() & cpu.input(bus)); break;
    case 96: cpu.set_s(cpu.s() ^ cpu.input(bus)); break;
    case 97: cpu.set_st(cpu.s() - cpu.input(bus)); break;

    case 99: cpu.exit = Exit::halt; break;

    default: throw Fault("order " + std::to_string(code) + (code / 10 == 8
                 ? " is for punched cards or magnetic tape, which are not fitted"
                 : " has a row in the order code, but no case in orders.hpp"));
    }
    // clang-format on
}

} // namespace mercury
