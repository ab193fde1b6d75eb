#include "ui/shared/debugger/history.hpp"

#include "emu/support/ranges.hpp"

#include <utility>

namespace mercury::debugger {
namespace {

/// A card says nothing of its memory, so it is taken at twice its stored size. That errs on the
/// safe side: copies of a disk or a file share whatever neither has changed.
std::size_t measure_cards(const Machine& machine) {
    std::size_t bytes = 0;
    for (CardSlot slot : machine.cards) {
        if (slot.get() != nullptr) {
            Archive archive;
            slot.get()->serialise(archive);
            bytes += 2 * archive.take().size();
        }
    }
    return bytes;
}

} // namespace

History::History(const State& first, std::size_t memory, Effort spacing)
    : memory_(memory), spacing_(spacing) {
    keep(first);
}

std::size_t History::count_up_to(std::uint64_t orders) const {
    return static_cast<std::size_t>(
        std::partition_point(snapshots_.begin(), snapshots_.end(),
                             [orders](const Snapshot& each) { return each.orders <= orders; }) -
        snapshots_.begin());
}

const State& History::at_or_before(std::uint64_t orders) const {
    return *snapshots_.at(count_up_to(orders) - 1).state;
}

const State& History::at_or_before(Duration time) const {
    const auto later = std::partition_point(
        snapshots_.begin() + 1, snapshots_.end(),
        [time](const Snapshot& each) { return each.state->machine.clock.now <= time; });
    return *(later - 1)->state;
}

std::uint64_t History::next_snapshot(std::uint64_t orders) const {
    const std::size_t next = count_up_to(orders);
    return next < snapshots_.size() ? snapshots_[next].orders : never;
}

void History::reached(const State& state, Effort effort) {
    unsaved_ += effort;
    until_measuring_ -= effort;
    // With a very large card, copying must not crowd out the run itself.
    if (unsaved_ >= std::max(spacing_, 2 * copy_cost_) ||
        at_or_before(state.machine.orders).machine.orders == state.machine.orders) {
        keep(state);
    }
}

void History::keep(const State& state) {
    const Effort effort = std::exchange(unsaved_, Effort::zero());
    std::size_t present = count_up_to(state.machine.orders);
    if (present > 0 && snapshots_[present - 1].orders == state.machine.orders) {
        return;
    }
    if (present < snapshots_.size()) {
        Effort& rest = snapshots_[present].effort;
        rest = std::max(rest - effort, rest / 8);
    }
    const std::size_t bytes = estimate_size(state);
    const Stopwatch stopwatch;
    snapshots_.insert(snapshots_.begin() + static_cast<std::ptrdiff_t>(present),
                      {state.machine.orders, effort, bytes, std::make_unique<State>(state)});
    copy_cost_ = used_ == 0 ? stopwatch.elapsed() : std::min(copy_cost_, stopwatch.elapsed());
    used_ += bytes;

    while (used_ > memory_ && snapshots_.size() > 1) {
        const std::size_t victim = least_missed(present);
        drop(victim);
        present -= victim <= present ? 1 : 0;
    }
}

std::size_t History::estimate_size(const State& state) {
    // Measuring costs far more than copying, so it is given a twentieth of the time at most.
    if (until_measuring_ <= Effort::zero()) {
        const Stopwatch stopwatch;
        card_bytes_ = measure_cards(state.machine);
        until_measuring_ = 20 * stopwatch.elapsed();
    }
    // The drum too is reckoned as if none of it were shared.
    std::size_t bytes = sizeof(State) + Drum::sectors * sizeof(PageData) + card_bytes_ +
                        state.recent.size() * sizeof(RecentTransfer);
    for (const DeviceTraffic& each : state.traffic) {
        bytes += each.sectors.size() * sizeof(SectorTraffic);
    }
    const autocode::StoreState& store = state.checks.store;
    constexpr std::size_t tree_node = 64;
    bytes += (store.destroyed.size() + state.checks.warned.size()) * tree_node +
             store.shared.places.size() * (sizeof(autocode::SharedPlace) + 4 * sizeof(Short));
    // A profile keeps a second model of each card.
    return bytes + (state.profile ? card_bytes_ + state.profile->memory_used() : 0);
}

/// The snapshot whose loss leaves the smallest gap for its distance from the present. Never the
/// first, and the present one only if there is no other.
std::size_t History::least_missed(std::size_t present) const {
    Effort offset{};
    for (std::size_t which = 1; which <= present; ++which) {
        offset -= snapshots_[which].effort;
    }
    std::size_t victim = present;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t which = 1; which < snapshots_.size(); ++which) {
        offset += snapshots_[which].effort;
        const Effort gap = snapshots_[which].effort +
                           (which + 1 < snapshots_.size() ? snapshots_[which + 1].effort : 0ns);
        const double loss = static_cast<double>(gap.count()) /
                            static_cast<double>((abs(offset) + spacing_ + 1ns).count());
        if (which != present && loss < least) {
            least = loss;
            victim = which;
        }
    }
    return victim;
}

void History::drop(std::size_t which) {
    if (which + 1 < snapshots_.size()) {
        snapshots_[which + 1].effort += snapshots_[which].effort;
    }
    used_ -= snapshots_[which].bytes;
    snapshots_.erase(snapshots_.begin() + static_cast<std::ptrdiff_t>(which));
}

void History::add(const Edit& edit, const State& state) {
    while (snapshots_.back().orders > edit.orders) {
        drop(snapshots_.size() - 1);
    }
    if (snapshots_.back().orders == edit.orders) {
        *snapshots_.back().state = state;
    }
    std::erase_if(edits_, [&edit](const Edit& each) { return each.orders > edit.orders; });
    edits_.push_back(edit);
}

std::span<const Edit> History::edits_at(std::uint64_t orders) const {
    return {std::to_address(ranges::lower_bound(edits_, orders, {}, &Edit::orders)),
            std::to_address(ranges::upper_bound(edits_, orders, {}, &Edit::orders))};
}

std::uint64_t History::next_edit(std::uint64_t orders) const {
    const auto next = ranges::upper_bound(edits_, orders, {}, &Edit::orders);
    return next != edits_.end() ? next->orders : never;
}

} // namespace mercury::debugger
