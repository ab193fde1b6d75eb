#include "emu/processor.hpp"

#include "emu/inner_loop.hpp"
#include "emu/orders.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury {
namespace {

struct UnassignedFunction : Fault {
    explicit UnassignedFunction(int bits)
        : Fault(fmt::format("no order has the function bits {:03o} (octal): the code is unassigned",
                            bits),
                "Control may have run on into numbers.") {}
};

constexpr auto function_by_bits = [] {
    std::array<const Function*, trap_bits + 1> table{};
    for (std::size_t bits = 0; bits < table.size(); ++bits) {
        table[bits] = decode_function(static_cast<int>(bits));
    }
    return table;
}();

constexpr bool bits_are_unambiguous() {
    for (int bits = 0; bits <= trap_bits; ++bits) {
        int owners = bits == trap_bits ? 1 : 0;
        for (const Function& function : order_code) {
            owners += function.has_bits(bits) ? 1 : 0;
        }
        if (owners > 1) {
            return false;
        }
    }
    return true;
}
static_assert(bits_are_unambiguous(), "a row of the order code has another's bits, or the trap's");

Stop::Reason obey_device_order(Bus& bus, Order order, MediumAddress at) {
    const Function* function = function_by_bits.at(static_cast<std::size_t>(order.bits));
    if (function == nullptr) {
        throw UnassignedFunction(order.bits);
    }
    Machine& machine = bus.machine;
    Datapath cpu(machine, function->code, order, at, machine.registers.a);
    obey_with_devices(function->code, cpu, bus);
    // Channel 0 is the accumulator's exponent, which is no slower to reach than a B register.
    const bool on_exponent = function->code / 10 == 9 && b_is_named(function->code) && order.b == 0;
    machine.clock.compute(on_exponent ? time_of(70) : function->time);
    return cpu.exit == Exit::halt ? Stop::Reason::halt : Stop::Reason::paused;
}

/// Obeys the order at control, which the inner loop has declined: a trap, or a device's order.
[[gnu::always_inline]] inline Stop::Reason obey_outside(Bus& bus, const Traps* traps) {
    Machine& machine = bus.machine;
    const MediumAddress at = machine.registers.control;
    const Order order = order_at(machine.core, at);
    machine.registers.control = MediumAddress{to_short(at.value + 1)};
    bus.in_routine = order.bits == trap_bits && traps != nullptr;
    bus.routine = order.n;
    bus.at = at;

    Stop::Reason reason = Stop::Reason::paused;
    if (!bus.in_routine) {
        reason = obey_device_order(bus, order, at);
    } else if (traps->obey(bus, order.n) == Traps::Next::end) {
        machine.registers.control = at;
        reason = Stop::Reason::end;
    }
    ++machine.orders;
    return reason;
}

/// Enters the order at control in its account, if accounts are kept, with all the time that passes
/// while this exists.
class Entry {
public:
    Entry(const Probe* probe, const Machine& machine)
        : clock_(machine.clock),
          account_(probe != nullptr ? probe->account_at(machine.registers.control) : nullptr) {
        if (account_ != nullptr) {
            store_wait_ = clock_.store_wait;
            computing_ = clock_.computing();
            tape_wait_ = clock_.tape_wait;
            account_->count += probe->site(machine.registers.control).counted;
        }
    }
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;
    ~Entry() {
        if (account_ != nullptr) {
            const Duration store = clock_.store_wait - store_wait_;
            const Duration tape = clock_.tape_wait - tape_wait_;
            account_->store_wait += store;
            account_->time += clock_.computing() - computing_ + store + tape;
            account_->tape_wait += tape;
        }
    }

private:
    const Clock& clock_;
    // Not a Clock: the host stalls on a wide copy of what has only just been written.
    Duration store_wait_{};
    Duration computing_{};
    Duration tape_wait_{};
    TimeAccount* account_;
};

/// How many orders can be obeyed, without looking at the clock, before one could start too late.
std::uint64_t orders_before(Duration until, Duration now) {
    constexpr Duration longest =
        std::max_element(order_code.begin(), order_code.end(), [](Function a, Function b) {
            return a.time < b.time;
        })->time;
    return static_cast<std::uint64_t>((until - now - 1us) / longest) + 1;
}

template <bool Probed>
Stop run_to_pause(Machine& machine, Budget budget, const Traps* traps, Observer* observer,
                  Probe* probe) {
    Bus bus(machine, observer);
    const std::uint64_t first = machine.orders;
    const std::size_t waiting = machine.outbox.signals.size();
    MediumAddress at = machine.registers.control;
    Stop::Cause cause = Stop::Cause::other;
    try {
        while (machine.orders - first < budget.orders && machine.clock.now < budget.until &&
               machine.outbox.signals.size() < waiting + outbox_limit) {
            if (Probed && probe->asks_before(machine.registers.control) &&
                probe->stops_before(machine) && machine.orders != first) {
                break;
            }
            const std::uint64_t count = std::min(budget.orders - (machine.orders - first),
                                                 orders_before(budget.until, machine.clock.now));
            const Exit exit =
                Probed ? run_inner_loop(machine, count, *probe) : run_inner_loop(machine, count);
            if (exit == Exit::done) {
                continue;
            }
            if (exit == Exit::wanted) {
                break;
            }
            at = machine.registers.control;
            if (const Entry entry(Probed ? probe : nullptr, machine); exit == Exit::overflow) {
                cause = Stop::Cause::overflow;
                throw_overflow();
            } else if (exit == Exit::endless_jump) {
                cause = Stop::Cause::loop_stop;
                throw Fault("a jump to itself that changes nothing: the machine can never go on");
            } else if (const Stop::Reason reason = obey_outside(bus, traps);
                       reason != Stop::Reason::paused) {
                return {reason, at};
            }
            if (Probed && !probe->flags_only && probe->stops_after(machine)) {
                break;
            }
            if (Probed && probe->unwatched != 0) {
                const Budget stretch{std::min(std::exchange(probe->unwatched, 0),
                                              budget.orders - (machine.orders - first)),
                                     budget.until};
                const Entry entry(probe, machine);
                if (Stop stop = run(machine, stretch, traps, observer); !stop.paused()) {
                    return stop;
                }
            }
        }
    } catch (const Fault& fault) {
        machine.registers.control = at;
        if (dynamic_cast<const UnassignedFunction*>(&fault) != nullptr) {
            cause = Stop::Cause::unassigned;
        }
        return {Stop::Reason::fault, at, fault.what(), fault.remedy, fault.tape_row, cause};
    } catch (const TapeOut&) {
        machine.registers.control = at;
        return {Stop::Reason::tape_out, at};
    }
    return {Stop::Reason::paused, machine.registers.control};
}

} // namespace

Stop run(Machine& machine, Budget budget, const Traps* traps, Observer* observer) {
    return run_to_pause<false>(machine, budget, traps, observer, nullptr);
}

Stop run(Machine& machine, Budget budget, const Traps* traps, Observer* observer, Probe* probe) {
    return probe != nullptr ? run_to_pause<true>(machine, budget, traps, observer, probe)
                            : run(machine, budget, traps, observer);
}

void pass_failed_order(Machine& machine) {
    Registers& registers = machine.registers;
    const Order order = order_at(machine.core, registers.control);
    const Function* function = decode_function(order.bits);
    if (function != nullptr) {
        Datapath cpu(machine, function->code, order, registers.control, registers.a);
        cpu.heeds_overflow = false;
        obey(function->code, cpu);
        registers.a = Word::from_shorts(registers.a.shorts()); // The exponent has only ten bits.
    }
    machine.clock.compute(function != nullptr ? function->time : time_of(57));
    registers.control = MediumAddress{to_short(registers.control.value + 1)};
    ++machine.orders;
}

} // namespace mercury
