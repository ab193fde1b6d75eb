// The ladder at the level of whole records: what the bit-level model does, without the bits.
//
// It holds the order of the records and their contents, and says when each operation starts and
// ends. Records keep their numbers as they move, which stands for a directory in the controller.
// As a stack, record 0 is the first that was pushed. Copies share contents until one is written.
#pragma once

#include "devices/ladder/operation.hpp"
#include "emu/archive.hpp"

#include <memory>

namespace mercury::ladder {

/// A ladder is used either for numbered ("filed") records, one to a loop, or as a stack, whose
/// records straddle two. Each use would tear the other's records, so the first operation decides.
enum class Use : std::uint8_t { none, filed, stack };

struct Interval {
    BitTime start;
    BitTime end;
};

class RecordLadder {
public:
    /// Record i in loop i, each holding proper zeros. Throws BadInput for an impossible size.
    explicit RecordLadder(int loops);

    /// A record has one bit of each of a sector's 32 words on each of the 40 ladders.
    Shape shape() const { return {static_cast<int>(order_.size()), longs_in_page / 2}; }
    Use use() const { return use_; }
    /// The record in each loop, from the top.
    const std::vector<std::uint16_t>& order() const { return order_; }
    int stack_height() const { return height_; }

    /// These throw a Fault if there is no such record.
    int depth_of(int record) const;
    const PageData& contents(int record) const;
    void set_contents(int record, const PageData& data);

    /// Moves the records, no earlier than `now`; the caller copies contents in or out. Records
    /// that come in at the top take over the numbers of those that leave, in the same order from
    /// the top. After a Fault nothing has changed.
    Interval perform(const Operation& operation, BitTime now);

    /// Lets a ladder that holds nothing but zeros, and no stack, be used either way again.
    void release_if_blank();

    void serialise(Archive& archive);

private:
    /// Small enough that the first write after a snapshot copies little.
    static constexpr int chunk_size = 16;
    using Chunk = std::array<PageData, chunk_size>;

    void require_record(int record) const;
    void require_use(Use use) const;
    void serialise_contents(Archive& archive);

    Use use_ = Use::none;
    int height_ = 0;
    std::vector<std::uint16_t> order_;
    /// By record number; null until something is written there.
    std::vector<std::shared_ptr<Chunk>> chunks_;
};

} // namespace mercury::ladder
