#include "devices/ladder/ladder_card.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::ladder {
namespace {

constexpr std::int64_t microseconds_in_second = 1'000'000;

bool is_bit_rate(int rate) {
    return rate >= 1 && rate <= max_bit_rate;
}

[[noreturn]] void no_such_device(Short device, std::string_view direction) {
    throw Fault(fmt::format("the ladder card has no device {} for {}", device, direction),
                "Devices 0 to 8 take output; 0, 1, 4, 6, 7 and 8 give input.");
}

} // namespace

LadderCard::LadderCard(Settings settings)
    : LadderCard(RecordLadder(settings.loops), settings.bit_rate) {}

LadderCard::LadderCard(RecordLadder records, int bit_rate)
    : records_(std::move(records)), bit_rate_(bit_rate) {
    if (!is_bit_rate(bit_rate)) {
        throw BadInput(fmt::format("a ladder's bit rate is 1 to {} bits a second, not {}",
                                   max_bit_rate, bit_rate));
    }
}

std::unique_ptr<Card> LadderCard::clone() const {
    return std::make_unique<LadderCard>(*this);
}

Duration LadderCard::duration_of(BitTime span) const {
    return Duration{(span.value * microseconds_in_second + bit_rate_ - 1) / bit_rate_};
}

Schedule LadderCard::latest_schedule() const {
    return latest_ ? schedule_of(latest_->operation, shape()) : Schedule{};
}

void LadderCard::perform(Clock& clock, const Operation& operation) {
    // At any rate, 32 seconds are whole periods; counting from the last such mark cannot overflow.
    const Duration since_epoch = clock.now % std::chrono::seconds(shape().cells());
    const Duration epoch = clock.now - since_epoch;
    // The first bit time that duration_of puts at or after the present, so that an operation
    // straight after another does not miss its period through rounding.
    const BitTime now{since_epoch == 0us
                          ? 0
                          : (since_epoch.count() - 1) * bit_rate_ / microseconds_in_second + 1};
    const Interval interval = records_.perform(operation, now);
    const Duration end = interval.end == now ? clock.now : epoch + duration_of(interval.end);
    latest_ = {operation, std::min(end, epoch + duration_of(interval.start)), end};
    counts_.wait += end - clock.now;
    clock.wait_for_store(end);
}

void LadderCard::count_depth(int depth) {
    const auto place = static_cast<std::size_t>(depth);
    counts_.depths.resize(std::max(counts_.depths.size(), place + 1));
    ++counts_.depths[place];
}

PageData LadderCard::read(Clock& clock, Sector sector) {
    const int depth = records_.depth_of(sector.value);
    perform(clock, Operation::read(depth));
    count_depth(depth);
    ++counts_.reads;
    return records_.contents(sector.value);
}

void LadderCard::write(Clock& clock, Sector sector, const PageData& data) {
    const int depth = records_.depth_of(sector.value);
    perform(clock, Operation::replace(depth, 1));
    count_depth(depth);
    ++counts_.writes;
    records_.set_contents(sector.value, data);
}

void LadderCard::poke(Sector sector, const PageData& data) {
    records_.set_contents(sector.value, data);
}

void LadderCard::lift(Clock& clock, int depth, int count) {
    perform(clock, Operation::block(depth, count, depth));
    ++counts_.lifts;
}

void LadderCard::push(Clock& clock, const PageData& data) {
    perform(clock, Operation::push());
    ++counts_.pushes;
    ++counts_.writes;
    records_.set_contents(records_.stack_height() - 1, data);
}

PageData LadderCard::pop(Clock& clock) {
    perform(clock, Operation::pop());
    ++counts_.pops;
    ++counts_.reads;
    const PageData data = records_.contents(records_.stack_height());
    records_.set_contents(records_.stack_height(), page_of_zeros());
    return data;
}

Short& LadderCard::next_short() {
    Short& value = buffer_.shorts[pointer_];
    pointer_ = static_cast<Short>((pointer_ + 1) % shorts_in_page);
    return value;
}

Short LadderCard::input(Clock& /*clock*/, Short device) {
    switch (static_cast<Device>(device)) {
    case Device::data:
        return next_short();
    case Device::read:
        return to_short(records_.order().front());
    case Device::push:
        return to_short(records_.stack_height());
    case Device::count:
        return block_count_;
    case Device::pointer:
        return pointer_;
    case Device::bank:
        return bank_;
    default:
        no_such_device(device, "input");
    }
}

void LadderCard::output(Clock& clock, Short device, Short value) {
    value = to_short(value);
    const int number = bank_ * (short_mask + 1) + value;
    switch (static_cast<Device>(device)) {
    case Device::data:
        next_short() = value;
        return;
    case Device::count:
        block_count_ = value;
        return;
    case Device::pointer:
        pointer_ = value % shorts_in_page;
        return;
    case Device::bank:
        bank_ = value;
        return;
    case Device::read:
        buffer_ = read(clock, Sector{number});
        break;
    case Device::write:
        write(clock, Sector{number}, buffer_);
        break;
    case Device::lift:
        lift(clock, number, block_count_);
        break;
    case Device::push:
        push(clock, buffer_);
        break;
    case Device::pop:
        buffer_ = pop(clock);
        break;
    default:
        no_such_device(device, "output");
    }
    pointer_ = 0;
}

std::vector<Statistic> LadderCard::statistics() const {
    double accesses = 0;
    double total_depth = 0;
    for (std::size_t depth = 0; depth < counts_.depths.size(); ++depth) {
        accesses += static_cast<double>(counts_.depths[depth]);
        total_depth += static_cast<double>(counts_.depths[depth]) * static_cast<double>(depth);
    }
    return {{"reads", counts_.reads},
            {"writes", counts_.writes},
            {"lifts", counts_.lifts},
            {"pushes", counts_.pushes},
            {"pops", counts_.pops},
            {"wait_us", counts_.wait.count()},
            {"mean_depth", accesses > 0 ? total_depth / accesses : 0.0},
            {"depths", counts_.depths}};
}

void Activity::serialise(Archive& archive) {
    archive(operation.kind, operation.loop, operation.count, operation.distance, start, end);
    archive.require(operation.kind <= Operation::Kind::pop && start <= end,
                    "the ladder's latest operation is impossible");
}

void LadderCard::Counts::serialise(Archive& archive) {
    archive(reads, writes, lifts, pushes, pops, wait, depths);
    const auto sound = [](std::int64_t count) { return count >= 0 && count < INT64_MAX / 2; };
    archive.require(sound(reads) && sound(writes) && sound(lifts) && sound(pushes) && sound(pops) &&
                        sound(wait.count()) && std::all_of(depths.begin(), depths.end(), sound),
                    "the ladder's statistics are impossible");
}

void LadderCard::serialise(Archive& archive) {
    archive(records_, bit_rate_, latest_, counts_, buffer_, pointer_, block_count_, bank_);
    archive.require(is_bit_rate(bit_rate_), "the ladder's bit rate is out of range");
    archive.require(std::ssize(counts_.depths) <= shape().loops,
                    "the ladder's statistics go deeper than the ladder");
    archive.require(pointer_ < shorts_in_page && block_count_ <= short_mask && bank_ <= short_mask,
                    "a register of the ladder card is out of range");
    try {
        if (latest_) {
            require_fit(latest_->operation, shape());
        }
    } catch (const Fault& fault) {
        archive.require(false, fault.what());
    }
}

} // namespace mercury::ladder
