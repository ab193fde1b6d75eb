// Dispatch: how the processor finds its way quickly to each case of orders.hpp. Nothing here says
// what an order does.
//
// This is threaded code. Each function has a handler of its own, found from the order's high short,
// and a handler ends by calling the next. An optimising compiler makes those calls into jumps, with
// the arguments staying in the host's registers. Orders are always fetched from core as they stand,
// so one that has been altered or read from the drum needs no special care.
//
// There are three sets of handlers. `Probed...` is nothing in the plain set, a Probe in the set
// that heeds all of one, and FlagsOnly in the set that heeds only its flags.
#include "emu/inner_loop.hpp"

#include "emu/orders.hpp"

#include <cstring>
#include <type_traits>
#include <utility>

namespace mercury {
namespace {

#ifdef __wasm__
constexpr bool calls_become_jumps = false; // So a loop is over twice as quick.
#else
constexpr bool calls_become_jumps = true;
#endif

/// The most orders in one chain of calls. It bounds the stack where they remain real calls.
constexpr std::uint64_t longest_chain = 512;

/// The orders left in the chain and the time that it has taken, in one number, so that a single
/// addition keeps both.
class Meter {
public:
    explicit Meter(std::uint64_t orders) : value_(static_cast<std::int64_t>(orders - 1) << 32) {}

    Meter after(Duration time) const {
        Meter next = *this;
        next.value_ += time.count() - (std::int64_t{1} << 32);
        return next;
    }
    bool spent() const { return value_ < 0; }
    std::uint64_t orders_left() const { return static_cast<std::uint64_t>((value_ >> 32) + 1); }
    Duration time() const { return Duration{value_ & 0xFFFF'FFFF}; }

private:
    std::int64_t value_;
};

struct ChainEnd {
    Exit exit;
    Meter meter;
};

/// A is passed as its x and y.
template <class... Probed>
using Handler = ChainEnd (*)(Machine&, std::size_t control, std::int32_t x, std::int32_t y, Meter,
                             Probed&...);

template <class... Probed>
struct Handlers {
    static const std::array<Handler<Probed...>, short_mask + 1> by_high_short;
};

[[gnu::always_inline]] inline Short high_short(const Machine& machine, std::size_t control) {
    return machine.core.shorts()[2 * control];
}

template <class... Probed>
[[gnu::always_inline]] inline Handler<Probed...> handler_at(const Machine& machine,
                                                            std::size_t control) {
    return Handlers<Probed...>::by_high_short[high_short(machine, control)];
}

[[gnu::always_inline]] inline void put_back(Machine& machine, std::size_t control, Word a) {
    machine.registers.a = a;
    machine.registers.control = MediumAddress{static_cast<int>(control)};
}

template <Exit Why, class... Probed>
[[gnu::noinline]] ChainEnd end_chain(Machine& machine, std::size_t control, std::int32_t x,
                                     std::int32_t y, Meter meter, Probed&... /*probe*/) {
    put_back(machine, control, {x, y});
    return {Why, meter};
}

/// Stands for a probe that has `flags_only`.
struct FlagsOnly {
    bool stops_before(const Machine& machine) {
        const bool stops = probe.stops_before(machine);
        flags = probe.flags;
        return stops;
    }

    Probe& probe;
    const Probe::Flags* flags = probe.flags;
};

[[gnu::always_inline]] inline bool is_flagged(std::size_t control, const FlagsOnly& probe) {
    return (*probe.flags)[control] != 0;
}

[[gnu::always_inline]] inline bool is_flagged(std::size_t control, const Probe& probe) {
    return ((*probe.sites)[control].flags | (*probe.flags)[control]) != 0;
}

template <class... Probed>
constexpr bool heeds_effects = (std::is_same_v<Probed, Probe> || ...);

[[gnu::always_inline]] inline void enter_in_account(std::size_t control, Duration time,
                                                    const Probe& probe) {
    if (const Probe::Site site = (*probe.sites)[control]; site.account != nullptr) [[likely]] {
        site.account->count += site.counted;
        site.account->time += time;
    }
}

/// Comes between two handlers, where the second is at a flagged address.
template <class Probed>
[[gnu::noinline]] ChainEnd ask_before(Machine& machine, std::size_t control, std::int32_t x,
                                      std::int32_t y, Meter meter, Probed& probe) {
    put_back(machine, control, {x, y});
    if (probe.stops_before(machine)) {
        return {Exit::wanted, meter};
    }
    const Word a = machine.registers.a;
    return handler_at<Probed>(machine, control)(machine, control, a.x, a.y, meter, probe);
}

[[gnu::noinline]] ChainEnd ask_after(Machine& machine, std::size_t control, std::int32_t x,
                                     std::int32_t y, Meter meter, Probe& probe) {
    put_back(machine, control, {x, y});
    return {probe.stops_after(machine) ? Exit::wanted : Exit::done, meter};
}

/// Whether the order has changed a watched short, or written to a watched register.
[[gnu::always_inline]] inline bool has_disturbed(const Datapath& cpu, const Probe& probe) {
    std::uint32_t watched = 0;
    std::memcpy(&watched, &probe.watched[cpu.first_stored], cpu.shorts_stored);
    if (watched != 0) [[unlikely]] {
        if (cpu.store_changed) {
            return true;
        }
    }
    return (probe.registers & cpu.written) != 0;
}

/// Obeys one order, and moves control and the meter on; or else does nothing, and says why.
/// `wanted` means that it was obeyed, and that the probe must be asked about what it did.
/// Most orders have b = 0, and so each function has a version that knows it.
template <int Bits, bool HasB, class... Probed>
[[gnu::always_inline]] inline Exit step(Machine& machine, std::size_t& control, Word& a,
                                        Meter& meter, [[maybe_unused]] Probed&... probe) {
    constexpr Function function = *decode_function(Bits);
    const Order order{Bits, HasB ? high_short(machine, control) & 7 : 0,
                      machine.core.shorts()[2 * control + 1]};
    if (HasB && order.b == 0) {
        __builtin_unreachable();
    }
    Datapath cpu(machine, function.code, order, MediumAddress{static_cast<int>(control)}, a);
    obey<function.code>(cpu);
    if (cpu.exit != Exit::done) {
        return cpu.exit;
    }
    if constexpr (heeds_effects<Probed...>) {
        enter_in_account(control, function.time, probe...);
    }
    control = static_cast<std::size_t>(cpu.next.value);
    meter = meter.after(function.time);
    if constexpr (heeds_effects<Probed...>) {
        return has_disturbed(cpu, probe...) ? Exit::wanted : Exit::done;
    }
    return Exit::done;
}

/// The sums and products that order 41 most often follows.
constexpr bool often_stored(int code) {
    return (code >= 42 && code <= 45) || code == 50 || code == 52;
}

template <int Bits, bool HasB, class... Probed>
[[gnu::flatten]] ChainEnd handle(Machine& machine, std::size_t control, std::int32_t x,
                                 std::int32_t y, Meter meter, Probed&... probe) {
    Word a{x, y};
    const Exit exit = step<Bits, HasB>(machine, control, a, meter, probe...);
    if (exit == Exit::outside) {
        return end_chain<Exit::outside>(machine, control, x, y, meter);
    }
    if (exit == Exit::endless_jump) [[unlikely]] {
        return end_chain<Exit::endless_jump>(machine, control, x, y, meter);
    }
    if (exit == Exit::overflow) [[unlikely]] {
        return end_chain<Exit::overflow>(machine, control, x, y, meter);
    }
    if constexpr (heeds_effects<Probed...>) {
        if (exit == Exit::wanted) [[unlikely]] {
            return ask_after(machine, control, a.x, a.y, meter, probe...);
        }
    }
    if (meter.spent()) [[unlikely]] {
        return end_chain<Exit::done>(machine, control, a.x, a.y, meter);
    }
    if constexpr (sizeof...(probe) != 0) {
        if (is_flagged(control, probe...)) [[unlikely]] {
            return ask_before(machine, control, a.x, a.y, meter, probe...);
        }
    }
    if constexpr (often_stored(decode_function(Bits)->code)) {
        // Going straight on saves a jump through the table.
        if (constexpr Order store = Order::make(41, 0, 0);
            high_short(machine, control) == store.high()) {
            return handle<store.bits, false>(machine, control, a.x, a.y, meter, probe...);
        }
    }
    return handler_at<Probed...>(machine, control)(machine, control, a.x, a.y, meter, probe...);
}

constexpr bool is_assigned(int bits) {
    // Under its sanitizers GCC cannot compare a pointer with null while compiling.
    return std::any_of(order_code.begin(), order_code.end(),
                       [bits](const Function& function) { return function.has_bits(bits); });
}

template <int Bits, class... Probed>
constexpr Handler<Probed...> handler_for(bool has_b) {
    if constexpr (is_assigned(Bits)) {
        return has_b ? handle<Bits, true, Probed...> : handle<Bits, false, Probed...>;
    } else {
        return end_chain<Exit::outside, Probed...>;
    }
}

template <class... Probed, int... Bits>
constexpr auto all_handlers(std::integer_sequence<int, Bits...> /*every*/) {
    constexpr std::array by_function{handler_for<Bits, Probed...>...};
    std::array<Handler<Probed...>, short_mask + 1> table{};
    for (std::size_t high = 0; high < table.size(); ++high) {
        table[high] = by_function[high / 8](high % 8 != 0);
    }
    return table;
}

template <class... Probed>
constinit const std::array<Handler<Probed...>, short_mask + 1> Handlers<Probed...>::by_high_short =
    all_handlers<Probed...>(std::make_integer_sequence<int, 128>());

/// A chain as a loop round one switch, which the compiler makes from the comparisons.
template <int... Bits, class... Probed>
[[gnu::flatten]] ChainEnd obey_in_loop(std::integer_sequence<int, Bits...> /*every*/,
                                       Machine& machine, std::size_t control, Word a, Meter meter,
                                       Probed&... probe) {
    Exit exit = Exit::done;
    const auto step_with = [&]<int Which>(bool has_b) {
        if constexpr (is_assigned(Which)) {
            exit = has_b ? step<Which, true>(machine, control, a, meter, probe...)
                         : step<Which, false>(machine, control, a, meter, probe...);
        } else {
            exit = Exit::outside;
        }
        return true;
    };
    while (exit == Exit::done && !meter.spent()) {
        const int high = high_short(machine, control);
        static_cast<void>(
            ((high >> 3 == Bits && step_with.template operator()<Bits>((high & 7) != 0)) || ...));
        if constexpr (heeds_effects<Probed...>) {
            if (exit == Exit::wanted) {
                return ask_after(machine, control, a.x, a.y, meter, probe...);
            }
        }
        if constexpr (sizeof...(probe) != 0) {
            if (exit == Exit::done && !meter.spent() && is_flagged(control, probe...)) {
                put_back(machine, control, a);
                exit = (probe.stops_before(machine) || ...) ? Exit::wanted : Exit::done;
            }
        }
    }
    put_back(machine, control, a);
    return {exit, meter};
}

/// Takes what it obeys from `count`.
template <class... Probed>
[[gnu::always_inline]] inline Exit run_chain(Machine& machine, std::uint64_t& count,
                                             Probed&... probe) {
    const Registers& registers = machine.registers;
    const std::uint64_t length = std::min(count, longest_chain);
    const std::size_t control = to_short(registers.control.value);
    ChainEnd end{Exit::done, Meter(length)};
    if constexpr (calls_become_jumps) {
        end = handler_at<Probed...>(machine, control)(machine, control, registers.a.x,
                                                      registers.a.y, end.meter, probe...);
    } else {
        end = obey_in_loop(std::make_integer_sequence<int, 128>(), machine, control, registers.a,
                           end.meter, probe...);
    }
    const std::uint64_t obeyed = length - end.meter.orders_left();
    machine.clock.compute(end.meter.time());
    machine.orders += obeyed;
    count -= obeyed;
    return end.exit;
}

/// Tries each row of the table until it comes to `code`.
template <std::size_t... Rows>
void obey_any(int code, Datapath& cpu, std::index_sequence<Rows...> /*every*/) {
    ((code == order_code[Rows].code ? obey<order_code[Rows].code>(cpu) : void()), ...);
}

} // namespace

Exit run_inner_loop(Machine& machine, std::uint64_t count) {
    Exit exit = Exit::done;
    while (count != 0 && exit == Exit::done) {
        exit = run_chain(machine, count);
    }
    return exit;
}

Exit run_inner_loop(Machine& machine, std::uint64_t count, Probe& probe) {
    while (count != 0) {
        FlagsOnly flags{probe};
        if (const Exit exit = probe.flags_only ? run_chain(machine, count, flags)
                                               : run_chain(machine, count, probe);
            exit != Exit::done) {
            return exit;
        }
        if (count != 0 && probe.asks_before(machine.registers.control) &&
            probe.stops_before(machine)) {
            return Exit::wanted;
        }
    }
    return Exit::done;
}

void obey(int code, Datapath& cpu) {
    obey_any(code, cpu, std::make_index_sequence<order_code.size()>());
}

} // namespace mercury
