// Watching a run at nearly full speed. A probe flags addresses and places beforehand, and the
// processor, with handlers of its own, asks it only when it comes to one of them.
#pragma once

#include "emu/processor.hpp"

#include <array>

namespace mercury {

/// The orders obeyed and the time spent at some addresses, such as those of one line.
struct TimeAccount {
    std::uint64_t count = 0; ///< Of the orders whose Site is `counted`.
    Duration time{};         ///< The waits included.
    Duration store_wait{};
    Duration tape_wait{};
    // The processor leaves these to whoever observes the transfers.
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;
    Duration latency{}; ///< The part of `store_wait` that went in waiting for sectors.

    Duration computing() const { return time - store_wait - tape_wait; }
    Duration moving() const { return store_wait - latency; }
    void charge(const Clock& from, const Clock& to) {
        time += to.now - from.now;
        store_wait += to.store_wait - from.store_wait;
        tape_wait += to.tape_wait - from.tape_wait;
    }
    bool operator==(const TimeAccount&) const = default;
};

class Probe {
public:
    /// What the probe wants of the order at one address.
    struct Site {
        TimeAccount* account = nullptr; ///< That takes its time, if any does.
        std::uint32_t counted = 0;      ///< 1 if it adds to the account's count.
        std::uint8_t flags = 0;         ///< If any are set, stops_before() is asked.
    };
    using Sites = std::array<Site, short_mask + 1>;
    /// By address. Where any bit is set, stops_before() is asked, as for a Site's flags.
    using Flags = std::array<std::uint8_t, short_mask + 1>;
    static constexpr Flags no_flags{};

    /// Bits of `registers`. Bit n, up to 7, is Bn.
    static constexpr unsigned accumulator = 1U << 8;
    static constexpr unsigned b_test = 1U << 9;
    static constexpr unsigned sac_test = 1U << 10;
    static constexpr unsigned sector = 1U << 11;
    static constexpr unsigned control = 1U << 12;

    virtual ~Probe() = default;

    /// Whether to pause before the order at control. The clock and the count of orders are not up
    /// to date. The first order of a run is obeyed whatever the answer.
    virtual bool stops_before(const Machine& machine) = 0;
    /// Whether to pause after an order that has changed a watched short or written a watched
    /// register, or after a device's order or a native routine, which may have done anything.
    virtual bool stops_after(const Machine& machine) = 0;

    const Site& site(MediumAddress address) const {
        return (*sites)[static_cast<std::size_t>(address.value)];
    }

    TimeAccount* account_at(MediumAddress address) const {
        return sites != nullptr ? site(address).account : nullptr;
    }

    bool asks_before(MediumAddress address) const {
        return (*flags)[static_cast<std::size_t>(address.value)] != 0 ||
               (!flags_only && site(address).flags != 0);
    }

    const Flags* flags = &no_flags; ///< stops_before() may change them.
    /// Nothing but `flags` is heeded, and stops_after() is not asked. This is the quickest.
    bool flags_only = false;
    const Sites* sites = nullptr; ///< stops_before() and stops_after() may change them.
    /// stops_after() may set this to a number of orders that follow and need no watching. They are
    /// obeyed as if there were no probe, and all charged to the account of the first.
    std::uint64_t unwatched = 0;
    unsigned registers = 0;                     ///< Those that are watched.
    std::array<bool, shorts_in_core> watched{}; ///< By short.
};

/// As the run() of processor.hpp, but heeding a probe, if one is given.
Stop run(Machine& machine, Budget budget, const Traps* traps, Observer* observer, Probe* probe);

} // namespace mercury
