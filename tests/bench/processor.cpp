// Our processor against SIMH's IBM 7094, each run as a command, on loops of the same shape:
// load, floating multiply, floating add, store, three integer orders and a jump. And against the
// limit of any translation into host code: the same orders, compiled ahead of time.
#include "emu/assembler.hpp"
#include "emu/orders.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/running.hpp"

#include <cmath>
#include <fmt/format.h>
#include <sstream>

namespace mercury::bench {
namespace {

/// Works out 0.75 x + 0.3, starting from x = 0.1.
struct Loop {
    std::string_view name;
    int destination; ///< Which word takes the result: 0 is x itself, and 3 is spare.
    double result;
};

constexpr std::array loops{Loop{"result stored aside", 3, 0.375},
                           Loop{"result used in the next turn", 0, 1.2}};

std::string loop_text(const Loop& loop) {
    return fmt::format("400 0\n500 2\n420 4\n410 {}\n121 1\n122 3\n012 8\n590 64\n"
                       "@0\n+0.1\n+0.75\n+0.3\n",
                       2 * loop.destination);
}

double mercury_seconds(const Loop& loop, int orders) {
    const testing::Scratch scratch;
    const std::string program = scratch.write("loop.asm", loop_text(loop));
    const Cost cost = least_cost({{MERCURY_COMMAND, "run", program, "--max-orders",
                                   std::to_string(orders), "--dump", scratch.path("dump")},
                                  "/dev/null",
                                  4});

    const std::string dump = scratch.read("dump");
    std::istringstream shorts(dump.substr(dump.find('[', dump.find("\"core\""))));
    PageData page;
    for (Short& each : page.shorts) {
        shorts.ignore() >> each;
    }
    require_agreement("our loop", to_double(page.word(loop.destination)), loop.result, 1e-6);
    return cost.seconds;
}

/// One order, with all of it known to the compiler. It is not fetched, counted or timed.
template <int Code, int B, int N>
[[gnu::always_inline]] inline void compiled_order(Machine& machine, MediumAddress& at, Word& a) {
    constexpr Order order = Order::make(Code, B, N);
    Datapath cpu(machine, Code, order, at, a);
    obey<Code>(cpu);
    if (cpu.exit != Exit::done) {
        throw std::runtime_error("the compiled loop stopped");
    }
    at = cpu.next;
}

template <int Destination>
[[gnu::flatten, gnu::noinline]] void compiled_loop(Machine& machine, int turns) {
    Word a = machine.registers.a;
    for (int turn = 0; turn < turns; ++turn) {
        MediumAddress at{64};
        compiled_order<40, 0, 0>(machine, at, a);
        compiled_order<50, 0, 1>(machine, at, a);
        compiled_order<42, 0, 2>(machine, at, a);
        compiled_order<41, 0, Destination>(machine, at, a);
        compiled_order<12, 1, 1>(machine, at, a);
        compiled_order<12, 2, 3>(machine, at, a);
        compiled_order<1, 2, 16>(machine, at, a);
        compiled_order<59, 0, 64>(machine, at, a);
        asm volatile("" ::
                         : "memory"); // Or the compiler would work out a constant result only once.
    }
    machine.registers.a = a;
}

/// It must leave the core and the registers just as the emulator does.
double compiled_seconds(const Loop& loop, int orders) {
    const Assembly assembly = assemble(loop_text(loop));
    Machine start;
    start.core = assembly.core;
    start.registers.control = assembly.start;
    Machine machine;
    const auto compiled = loop.destination == 0 ? compiled_loop<0> : compiled_loop<3>;
    const double seconds =
        least_time([&] { compiled(machine, orders / 8); }, [&] { machine = start; });

    Machine emulated = start;
    run(emulated, {static_cast<std::uint64_t>(orders)});
    if (machine.core != emulated.core || machine.registers != emulated.registers) {
        throw std::runtime_error("the compiled loop and the emulator disagree");
    }
    return seconds;
}

double simh_seconds(const Loop& loop, int orders) {
    const testing::Scratch scratch;
    const std::string script = scratch.write("loop.ini", fmt::format(R"(d 200 175631463146
d 201 200600000000
d 202 177463146315
d -m 100 LDQ 200
d -m 101 FMP 201
d -m 102 FAD 202
d -m 103 STO 20{0}
d -m 104 TXI 105,1,1
d -m 105 TXI 106,2,3
d -m 106 SXA 204,2
d -m 107 TRA 100
d PC 100
step {1}
e 20{0}
quit
)",
                                                                     loop.destination, orders));
    const Cost cost = least_cost({{"i7094", script}, scratch.path("out")});

    // A 7094 number has an exponent in excess 128, and then 27 bits of fraction.
    const std::string out = scratch.read("out");
    const std::uint64_t word = std::stoull(out.substr(out.rfind(':') + 1), nullptr, 8);
    require_agreement("SIMH's loop",
                      std::ldexp(word % (1 << 27), static_cast<int>(word >> 27) - 128 - 27),
                      loop.result, 1e-6);
    return cost.seconds;
}

/// The time of a short run is taken off, so that starting up does not count.
double orders_a_second(double (*seconds)(const Loop&, int), const Loop& loop) {
    constexpr int few = 8'000;
    constexpr int many = 40'000'000;
    return many / (seconds(loop, few + many) - seconds(loop, few));
}

} // namespace

void measure_processor() {
    fmt::print("{:<36}{:>12}{:>12}{:>12}{:>12}{:>12}\n", "Million orders a second", "Mercury",
               "SIMH 7094", "ratio", "compiled", "ratio");
    for (const Loop& loop : loops) {
        const double ours = orders_a_second(mercury_seconds, loop);
        const double theirs = orders_a_second(simh_seconds, loop);
        const double limit = orders_a_second(compiled_seconds, loop);
        fmt::print("  {:<34}{:>12.0f}{:>12.0f}{:>12.1f}{:>12.0f}{:>12.2f}\n", loop.name, ours / 1e6,
                   theirs / 1e6, ours / theirs, limit / 1e6, ours / limit);
    }
}

} // namespace mercury::bench
