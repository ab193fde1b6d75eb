// φ30 to φ34 (ours): the ladder card's routines. The card moves a record straight to or from 32
// variables, a word in each bit time, much as the drum moves a page.
#include "autocode/runtime/card_routines.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using ladder::LadderCard;

enum class LadderRoutine { read = 30, write, lift, push, pop };

/// Fetching a number to the sac, and sending it to the card.
constexpr Duration ladder_command_time = time_of(20, 91);

/// The next argument: the first of the variables that hold a record.
LongAddress record_variables(NativeCall& call) {
    const LongAddress first = call.variable();
    const LongAddress end = first + longs_in_page;
    if (first < first_long(first_variable_page) || end > first_long(special_page)) {
        throw Fault("the record's 32 words would lie outside the main variables",
                    "Reserve room for them, as with x → 31.");
    }
    return first;
}

PageData gather_record(const Core& core, LongAddress first) {
    PageData data;
    for (int index = 0; index < longs_in_page; ++index) {
        data.set_word(index, core.get(first + index));
    }
    return data;
}

void scatter_record(Core& core, LongAddress first, const PageData& data) {
    for (int index = 0; index < longs_in_page; ++index) {
        core.set(first + index, data.word(index));
    }
}

/// Reads or writes the numbered `record`. With no number, pops or pushes the stack.
void move_record(NativeCall& call, LadderCard& card, Direction direction,
                 std::optional<Sector> record) {
    const LongAddress first = record_variables(call);
    call.check_variables(opposite(direction), first, longs_in_page);
    Clock& clock = call.machine.clock;
    call.charge(ladder_command_time);
    const Duration start = clock.now;
    const int height = card.records().stack_height();
    if (direction == Direction::read) {
        scatter_record(call.core, first, record ? card.read(clock, *record) : card.pop(clock));
    } else if (record) {
        card.write(clock, *record, gather_record(call.core, first));
    } else {
        card.push(clock, gather_record(call.core, first));
    }
    const Sector stacked{std::min(height, card.records().stack_height())};
    const bool fills_page = first == first_long(page_of(first));
    call.bus.report({card.name(), direction, record.value_or(stacked),
                     fills_page ? std::optional(page_of(first)) : std::nullopt, start, clock.now});
}

Sector record_number(NativeCall& call, const LadderCard& card) {
    return Sector{call.whole("the record on the ladder", 0, card.shape().loops - 1)};
}

void lift_records(NativeCall& call, LadderCard& card) {
    const int loops = card.shape().loops;
    const int depth = call.whole("the depth on the ladder", 0, loops - 1);
    const int count = call.whole("the number of records to lift", 1, loops - depth);
    call.charge(2 * ladder_command_time);
    card.lift(call.machine.clock, depth, count);
}

} // namespace

void obey_ladder_routine(NativeCall& call, Routine routine) {
    const int number = static_cast<int>(routine);
    LadderCard* card = call.machine.find_card<LadderCard>();
    if (card == nullptr) {
        throw Fault(fmt::format("φ{} needs the ladder card, which is not fitted", number),
                    "The option --ladder-loops 512 fits one.");
    }
    switch (static_cast<LadderRoutine>(number)) {
    case LadderRoutine::read:
        return move_record(call, *card, Direction::read, record_number(call, *card));
    case LadderRoutine::write:
        return move_record(call, *card, Direction::write, record_number(call, *card));
    case LadderRoutine::lift:
        return lift_records(call, *card);
    case LadderRoutine::push:
        return move_record(call, *card, Direction::write, std::nullopt);
    case LadderRoutine::pop:
        return move_record(call, *card, Direction::read, std::nullopt);
    }
}

} // namespace mercury::autocode
