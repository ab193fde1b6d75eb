// The bubble ladder card: forty uniform ladders in step, with loops of 32 bits, so that a record
// is one sector. No such card was built for the Mercury; how it attaches is our own design.
//
// A record is brought to the top loop to be read or written, so records stay in order of last use.
// Either holds the processor until the record's tail has passed the top. The loops have been
// turning since time 0. Machine code reaches the card through the devices below and a buffer of one
// record; docs/ladder.md has the protocol.
//
// Not emulated: single bits (the record-level model runs here), the controller's time to look up
// a record's depth, and transfers that overlap computing.
#pragma once

#include "devices/ladder/record_ladder.hpp"
#include "emu/card.hpp"

#include <algorithm>

namespace mercury::ladder {

inline constexpr Channel ladder_channel{4};
inline constexpr int max_bit_rate = 10'000'000;

struct Settings {
    int loops = 512;
    int bit_rate = 100'000; ///< Bit times a second.
};

/// What an order's n picks, with function codes 90 to 97.
enum class Device : Short {
    data = 0,    ///< In and out: the next short of the buffer.
    read = 1,    ///< Out: that record to the buffer. In: the record in the top loop.
    write = 2,   ///< Out: the buffer to that record.
    lift = 3,    ///< Out: the block at that depth to the top.
    push = 4,    ///< Out: the buffer to the stack. In: the height of the stack.
    pop = 5,     ///< Out: the stack to the buffer.
    count = 6,   ///< In and out: the records in a block.
    pointer = 7, ///< In and out: the next short's place in the buffer.
    bank = 8,    ///< In and out: the 1,024s to add to a record number or a depth.
};

/// An operation as the card performed it.
struct Activity {
    Operation operation;
    Duration start{}; ///< Time 0 of its schedule.
    Duration end{};

    void serialise(Archive& archive);
};

class LadderCard final : public Card, public BackingStore {
public:
    struct Counts {
        std::int64_t reads = 0;
        std::int64_t writes = 0;
        std::int64_t lifts = 0;
        std::int64_t pushes = 0;
        std::int64_t pops = 0;
        Duration wait{};
        std::vector<std::int64_t> depths; ///< Reads and writes, by the record's depth.

        void serialise(Archive& archive);
    };

    /// Throws BadInput for impossible settings.
    explicit LadderCard(Settings settings = {});
    LadderCard(RecordLadder records, int bit_rate);

    std::string_view name() const override { return "ladder"; }
    std::unique_ptr<Card> clone() const override;
    void serialise(Archive& archive) override;
    Short input(Clock& clock, Short device) override;
    void output(Clock& clock, Short device, Short value) override;
    BackingStore* backing_store() override { return this; }
    std::vector<Statistic> statistics() const override;

    /// Sector s is record s.
    int sector_count() const override { return shape().loops; }
    PageData read(Clock& clock, Sector sector) override;
    void write(Clock& clock, Sector sector, const PageData& data) override;
    /// A record takes one period to pass the top, and the rest is its climb.
    Latency latency(Duration span) const override {
        return {std::max(span - duration_of(shape().period()), 0us)};
    }
    PageData peek(Sector sector) const override { return records_.contents(sector.value); }
    void poke(Sector sector, const PageData& data) override;

    /// Brings the `count` records from `depth` down to the top, in their order.
    void lift(Clock& clock, int depth, int count);
    void push(Clock& clock, const PageData& data);
    PageData pop(Clock& clock);

    Shape shape() const { return records_.shape(); }
    int bit_rate() const { return bit_rate_; }
    /// The order of the records, the kind of use and the height of the stack.
    const RecordLadder& records() const { return records_; }
    /// The latest operation, which has already had its effect on records().
    const std::optional<Activity>& latest() const { return latest_; }
    /// Its switch settings; empty before the first.
    Schedule latest_schedule() const;
    /// The machine time that a span of bit times takes, rounded up to a microsecond.
    Duration duration_of(BitTime span) const;
    const Counts& counts() const { return counts_; }

private:
    void perform(Clock& clock, const Operation& operation);
    void count_depth(int depth);
    Short& next_short();

    RecordLadder records_;
    int bit_rate_;
    std::optional<Activity> latest_;
    Counts counts_;

    PageData buffer_ = page_of_zeros();
    Short pointer_ = 0;
    Short block_count_ = 1;
    Short bank_ = 0;
};

} // namespace mercury::ladder
