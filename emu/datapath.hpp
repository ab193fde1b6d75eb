// The registers and the core as one order sees them, under the manual's letters. orders.hpp is
// written in these terms.
#pragma once

#include "emu/arithmetic.hpp"
#include "emu/probe.hpp"

#include <bit>
#include <cstring>

namespace mercury {

/// How an order, or a run of them, has ended.
enum class Exit : std::uint8_t {
    done,
    halt,   ///< Order 99.
    wanted, ///< A probe has asked for a pause.
    // In these cases the order at control has not been obeyed, and has changed nothing.
    outside,      ///< It needs more than the processor and its core, or is unassigned.
    overflow,     ///< Its result is too large.
    endless_jump, ///< It is a jump to itself that changes nothing.
};

class Datapath {
public:
    /// A and control are given apart from the machine, since the inner loop holds them itself.
    Datapath(Machine& machine, int code, Order order, MediumAddress control, Word& a)
        : next(to_short(control.value + 1)), registers_(machine.registers), core_(machine.core),
          code_(code), order_(order), control_(control), a_(a) {}

    /// The order's n, with Bb added if b is a modifier.
    Short n() const { return to_short(order_.n + modifier()); }
    Short b() const { return order_.b == 0 ? Short{0} : registers_.b[b_index()]; }
    Short s() const { return registers_.b[sac]; }
    Short bt() const { return registers_.bt; }
    Short st() const { return registers_.st; }
    Sector t() const { return Sector{registers_.t}; }
    Short h() const { return core_.get(h_address()); }
    Word l() const { return core_.get(LongAddress{n()}); }
    Word a() const { return a_; }
    bool aligned() const { return registers_.aligned; }

    /// These keep the last ten bits of `value`. B0 stays at 0, but Bt takes the result even so.
    void set_b(int value) {
        if (order_.b != 0) {
            write(registers_.b[b_index()], value, 1U << order_.b);
        }
        set_bt(value);
    }
    void set_s(int value) {
        write(registers_.b[sac], value, 1U << sac);
        set_st(value);
    }
    void set_bt(int value) { write(registers_.bt, value, Probe::b_test); }
    void set_st(int value) { write(registers_.st, value, Probe::sac_test); }
    void set_t(int value) { write(registers_.t, value, Probe::sector); }
    void set_exponent(int value) { set_a({a_.x, to_signed(to_short(value))}); }

    void set_h(Short value) { store(h_address(), value); }
    /// Packs the four shorts by hand, since compilers make slower code of Core::set.
    void set_l(Word word) {
        static_assert(std::endian::native == std::endian::little);
        const std::uint64_t x = static_cast<std::uint32_t>(word.x);
        store(first_short(LongAddress{n()}), to_short(word.y) | (x & 0x3FF) << 16 |
                                                 (x & 0xF'FC00) << 22 | (x & 0x3FF0'0000) << 28);
    }

    void set_a(Word word) {
        a_ = word;
        written |= Probe::accumulator;
    }
    /// A takes the result of some arithmetic, unless it has overflowed.
    void set_result(Word result) {
        if (accepts(result)) {
            set_a(result);
        }
    }
    /// Likewise for a sum of A and L, which also notes for order 48 whether they could be aligned.
    void set_sum(Word sum) {
        if (accepts(sum)) {
            registers_.aligned = can_align(a_, l());
            set_a(sum);
        }
    }

    /// Jumps to n.
    void jump_if(bool wanted) {
        if (wanted) [[likely]] {
            next = MediumAddress{n()};
            if (next == control_ && !counts()) [[unlikely]] {
                exit = Exit::endless_jump;
            } else {
                registers_.jumped_from = control_;
            }
        }
    }

    /// Channel 0 is A's exponent, 1 to 3 are the paper tape, and the rest are cards.
    int input(Bus& bus) const {
        return order_.b == 0 ? a_.y + n()
               : order_.b < first_card_channel.value
                   ? bus.read_row() + n()
                   : card(bus.machine).input(bus.machine.clock, n());
    }
    void output(Bus& bus) {
        if (order_.b == 0) {
            set_exponent(s() + n());
        } else if (order_.b < first_card_channel.value) {
            bus.punch(static_cast<TapeRow>(s() + n()));
        } else {
            const Duration asked = bus.machine.clock.now;
            card(bus.machine).output(bus.machine.clock, n(), s());
            bus.report(Peripheral::card, asked);
        }
    }

    bool heeds_overflow = true;

    Exit exit = Exit::done;
    MediumAddress next; ///< Where control goes.

    // What the order has written, for a probe. Where there is none, the compiler drops all this.
    unsigned written = Probe::control; ///< As in Probe::registers.
    std::size_t first_stored = 0;
    std::size_t shorts_stored = 0;
    bool store_changed = false;

private:
    std::size_t b_index() const { return static_cast<std::size_t>(order_.b); }
    Short modifier() const { return b_is_named(code_) ? Short{0} : b(); }

    /// The top function bit adds 1,024. The modifier is signed, and the sum is modulo 2,048.
    ShortAddress h_address() const {
        const int upper = (order_.bits & upper_half_bit) != 0 ? 1024 : 0;
        return ShortAddress{(upper + order_.n + to_signed(modifier())) & 2047};
    }

    /// Whether a jump also changes a register. B0 cannot count, and only ever sets Bt to 1.
    bool counts() const { return code_ == 38 || (code_ == 18 && (order_.b != 0 || bt() != 1)); }

    bool accepts(Word result) {
        if (heeds_overflow && overflowed(result)) [[unlikely]] {
            exit = Exit::overflow;
            return false;
        }
        return true;
    }

    void write(Short& target, int value, unsigned which) {
        target = to_short(value);
        written |= which;
    }

    void store(ShortAddress address, auto shorts) {
        first_stored = static_cast<std::size_t>(address.value);
        shorts_stored = sizeof shorts / sizeof(Short);
        auto old = shorts;
        std::memcpy(&old, &core_.shorts()[first_stored], sizeof shorts);
        std::memcpy(&core_.shorts()[first_stored], &shorts, sizeof shorts);
        store_changed = old != shorts;
    }

    Card& card(Machine& machine) const {
        Card* const card = machine.card(Channel{order_.b});
        return card != nullptr
                   ? *card
                   : throw Fault("no card is fitted on channel " + std::to_string(order_.b));
    }

    Registers& registers_;
    Core& core_;
    int code_;
    Order order_;
    MediumAddress control_;
    Word& a_;
};

} // namespace mercury
