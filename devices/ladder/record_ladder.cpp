#include "devices/ladder/record_ladder.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>
#include <numeric>
#include <set>

namespace mercury::ladder {
namespace {

constexpr PageData blank_record = page_of_zeros();

/// The tests check these against the bit-level model.
int half_periods_taken(const Operation& operation) {
    if (operation.on_stack()) {
        return 2;
    }
    if (operation.kind == Operation::Kind::climb) {
        return operation.distance == 0 ? 0 : operation.distance + operation.count;
    }
    return operation.loop + 2 * operation.count;
}

/// `order` is not empty.
bool is_each_once(const std::vector<std::uint16_t>& order) {
    const std::set records(order.begin(), order.end());
    return records.size() == order.size() && *records.rbegin() < order.size();
}

} // namespace

RecordLadder::RecordLadder(int loops)
    : order_(static_cast<std::size_t>(checked(Shape{loops}).loops)),
      chunks_((order_.size() + chunk_size - 1) / chunk_size) {
    std::iota(order_.begin(), order_.end(), std::uint16_t{0});
}

void RecordLadder::require_record(int record) const {
    if (record < 0 || record >= shape().loops) {
        throw Fault(fmt::format("record {} is beyond the ladder, whose records are 0 to {}", record,
                                shape().loops - 1));
    }
}

void RecordLadder::require_use(Use use) const {
    if (use_ != Use::none && use_ != use) {
        throw Fault(fmt::format("stack and filed use of the ladder do not mix, and it is in use {}",
                                use_ == Use::stack ? "as a stack" : "for filed records"),
                    "Either push and pop, or read, write and lift.");
    }
}

int RecordLadder::depth_of(int record) const {
    require_record(record);
    return static_cast<int>(std::find(order_.begin(), order_.end(), record) - order_.begin());
}

const PageData& RecordLadder::contents(int record) const {
    require_record(record);
    const auto number = static_cast<std::size_t>(record);
    const Chunk* chunk = chunks_[number / chunk_size].get();
    return chunk != nullptr ? (*chunk)[number % chunk_size] : blank_record;
}

void RecordLadder::set_contents(int record, const PageData& data) {
    if (contents(record) == data) {
        return;
    }
    const auto number = static_cast<std::size_t>(record);
    std::shared_ptr<Chunk>& chunk = chunks_[number / chunk_size];
    if (!chunk) {
        chunk = std::make_shared<Chunk>();
        chunk->fill(blank_record);
    } else if (chunk.use_count() > 1) {
        chunk = std::make_shared<Chunk>(*chunk);
    }
    (*chunk)[number % chunk_size] = data;
    if (use_ == Use::none) {
        use_ = Use::filed;
    }
}

Interval RecordLadder::perform(const Operation& operation, BitTime now) {
    const Use use = operation.on_stack() ? Use::stack : Use::filed;
    require_use(use);
    require_fit(operation, shape());
    require_stack_allows(operation, shape(), height_);

    use_ = use;
    if (operation.on_stack()) {
        height_ += operation.kind == Operation::Kind::push ? 1 : -1;
    } else {
        const auto block = order_.begin() + operation.loop;
        std::rotate(block - operation.distance, block, block + operation.count);
    }
    const BitTime start = earliest_start(operation, shape(), now);
    return {start, start + shape().half_periods(half_periods_taken(operation))};
}

void RecordLadder::release_if_blank() {
    bool blank = height_ == 0;
    for (int record = 0; blank && record < shape().loops; ++record) {
        blank = contents(record) == blank_record;
    }
    if (blank) {
        use_ = Use::none;
    }
}

void RecordLadder::serialise(Archive& archive) {
    Use use = use_;
    int height = height_;
    std::vector<std::uint16_t> order = order_;
    archive(use, height, order);
    archive.require(!order.empty() && order.size() <= max_loops,
                    "the ladder has an impossible number of loops");
    archive.require(is_each_once(order), "the ladder does not hold each record once");
    archive.require(use <= Use::stack, "the ladder is neither a file nor a stack");
    archive.require(height >= 0 && height <= (use == Use::stack ? std::ssize(order) : 0),
                    "the ladder's stack has an impossible height");
    if (archive.loading()) {
        *this = RecordLadder(static_cast<int>(order.size()));
        use_ = use;
        height_ = height;
        order_ = std::move(order);
    }
    serialise_contents(archive);
}

void RecordLadder::serialise_contents(Archive& archive) {
    for (int record = 0; record < shape().loops; ++record) {
        std::optional<PageData> data;
        if (contents(record) != blank_record) {
            data = contents(record);
        }
        archive(data);
        if (archive.loading() && data) {
            set_contents(record, *data);
        }
    }
}

} // namespace mercury::ladder
