// Future events of a device, in a heap keyed by (time, sequence number) so that simultaneous events
// keep their order (Gonnet, "Heaps Applied to Event Driven Mechanisms", CACM, 1976).
//
// A device catches up with its queue when the processor next touches it. Nothing can see the
// difference, and the run loop need not look at any queue.
#pragma once

#include "emu/archive.hpp"

#include <algorithm>
#include <tuple>

namespace mercury {

/// `Event` is a plain value that an Archive accepts, so that the queue can be copied and saved.
template <class Event>
class EventQueue {
public:
    struct Entry {
        Duration time{};
        std::uint64_t sequence = 0;
        Event event{};

        void serialise(Archive& archive) { archive(time, sequence, event); }
        bool operator==(const Entry&) const = default;
    };

    void schedule(Duration time, Event event) {
        heap_.push_back({time, scheduled_++, std::move(event)});
        std::push_heap(heap_.begin(), heap_.end(), later);
    }

    /// Removes the earliest event, if it is due by `now`.
    std::optional<Entry> pop_due(Duration now) {
        if (heap_.empty() || heap_.front().time > now) {
            return std::nullopt;
        }
        std::pop_heap(heap_.begin(), heap_.end(), later);
        Entry entry = std::move(heap_.back());
        heap_.pop_back();
        return entry;
    }

    bool empty() const { return heap_.empty(); }
    /// Everything waiting. The first is the earliest; the rest are in no useful order.
    const std::vector<Entry>& entries() const { return heap_; }

    void serialise(Archive& archive) {
        archive(scheduled_, heap_);
        archive.require(std::is_heap(heap_.begin(), heap_.end(), later), "events are out of order");
    }
    bool operator==(const EventQueue&) const = default;

private:
    static bool later(const Entry& a, const Entry& b) {
        return std::tie(a.time, a.sequence) > std::tie(b.time, b.sequence);
    }

    std::uint64_t scheduled_ = 0;
    std::vector<Entry> heap_;
};

} // namespace mercury
