// Computed jumps, int step, the end of a program, and the faults that the resident code raises.
#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/loader.hpp"
#include "autocode/runtime/routines.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/syntax/label.hpp"
#include "emu/arithmetic.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

char letter_of(ShortAddress index) {
    return static_cast<char>('i' + std::clamp(index - index_address('i'), 0, 't' - 'i'));
}

void jump_to_index(NativeCall& call) {
    const ShortAddress index = call.index();
    const MediumAddress destination{call.core.get(index)};
    const Chapter* chapter = current_chapter(call.program, call.core);
    const Cell* cell = chapter != nullptr ? chapter->cell(destination) : nullptr;
    if (cell == nullptr || cell->role != Cell::Role::order) {
        throw Fault(fmt::format("{} holds {}, which is not a label of this chapter",
                                letter_of(index), to_signed(call.core.get(index))),
                    fmt::format("Keep a label in it first, with {0}) = 7) or {0}) = m).",
                                letter_of(index)));
    }
    call.machine.registers.control = destination;
    call.charge(time_of(20, 59));
}

/// Looks up a label whose number is computed, in the table that follows the chapter on the drum.
void find_label(NativeCall& call) {
    const int number = call.whole("the label", 1, last_label);
    call.bus.read(call.machine.drum, Sector{call.core.get(resident::chapter) + chapter_pages},
                  buffer_page);
    const Short address = call.core.get(first_short(first_long(buffer_page)) + number);
    if (address == 0) {
        throw Fault(fmt::format("label {} is not set in this chapter", number));
    }
    call.give_index(address);
    call.charge(time_of(20, 67, 20, 20));
}

int equation_count(const NativeCall& call) {
    return to_signed(call.core.get(index_address('n')));
}

void begin_step(NativeCall& call) {
    const int reserved = call.next_medium().n;
    if (equation_count(call) < 1 || equation_count(call) > reserved) {
        throw Fault(
            fmt::format("int step has n = {} equations, and f, g, h and y have room for 1 to {}",
                        equation_count(call), reserved),
            "Set the index n to the number of equations.");
    }
    call.core.set(resident::step_stage, 0);
    call.charge(time_of(20, 1));
}

/// One of the four stages of the classical Runge-Kutta rule, in rounded orders. The g group keeps
/// the starting y, and the h group the weighted sum of the slopes. Bt is 0 after the last.
void step_stage(NativeCall& call) {
    Core& core = call.core;
    const LongAddress slopes = call.variable();
    const LongAddress starts = call.variable();
    const LongAddress sums = call.variable();
    const LongAddress values = call.variable();
    const int stage = core.get(resident::step_stage);
    constexpr int last_stage = 3;
    if (stage > last_stage) {
        throw Fault("592, 0 returns from the equations of an int step, and none is under way");
    }

    call.check_variables(Direction::read, values, equation_count(call), 1);
    const Word h = core.get(special_address('h'));
    const Word half_h = multiply(h, to_word(0.5), false);
    const Word reach = stage == last_stage ? quotient(h, to_word(6)) : stage == 2 ? h : half_h;
    const Word weight = to_word(stage == 1 || stage == 2 ? 2 : 1);
    for (int k = 1; k <= equation_count(call); ++k) {
        if (stage == 0) {
            core.set(starts + k, core.get(values + k));
            core.set(sums + k, Word{});
        }
        const Word slope = core.get(slopes + k);
        const Word sum =
            checked(add(core.get(sums + k), checked(multiply(slope, weight, false)), true));
        const Word move = checked(multiply(stage == last_stage ? sum : slope, reach, true));
        core.set(sums + k, sum);
        core.set(values + k, checked(add(core.get(starts + k), move, true)));
        call.charge(time_of(40, 52, 42, 41, 40, 50, 42, 41, 18));
    }
    if (stage % 2 == 0) {
        // Unrounded, so that a step such as 1/8 lands exactly.
        core.set(special_address('x'), checked(add(core.get(special_address('x')), half_h, false)));
    }
    core.set(resident::step_stage, to_short(stage + 1));
    call.machine.registers.bt = to_short(last_stage - stage);
    call.charge(time_of(40, 50, 41, 40, 44, 41, 0, 12, 1));
}

Traps::Next next_load(NativeCall& call) {
    call.charge(time_of(59));
    const std::size_t next = call.core.get(resident::load) + std::size_t{1};
    if (next >= call.program.loads.size()) {
        return Traps::Next::end;
    }
    lay_chapters(call.machine, call.program.loads[next]);
    call.core.set(resident::load, static_cast<Short>(next));
    call.core.set(resident::level, 0);
    call.core.set(resident::chapter, 0);
    Registers& registers = call.machine.registers;
    registers.b[1] = to_short(chapter_start.value);
    registers.b[sac] = to_short(slot_sector(0).value);
    registers.control = as_medium(resident::across);
    return Traps::Next::go_on;
}

[[noreturn]] void raise_fault(Routine routine) {
    switch (routine) {
    case Routine::unclosed_chapter:
        throw Fault("the program has run into the close of a chapter other than 0",
                    "Leave a chapter with up, across or end.");
    case Routine::stray_jump:
        throw Fault(
            "a jump to address 0, where there is no statement",
            "592, 0 returns from the equations of an int step: do not run into them otherwise.");
    case Routine::lost_dump:
        throw Fault("restore finds that this level's dump is another level's",
                    "There are two dumps, and the outermost level shares one with the innermost.");
    case Routine::too_deep:
        throw Fault("down goes only two deep, and two are already waiting for an up");
    case Routine::no_caller:
        throw Fault("up has no down to go back to");
    default:
        throw_no_routine(static_cast<int>(routine));
    }
}

} // namespace

Traps::Next obey_control_routine(NativeCall& call, Routine routine) {
    switch (routine) {
    case Routine::jump_to_index:
        jump_to_index(call);
        break;
    case Routine::find_label:
        find_label(call);
        break;
    case Routine::step_begin:
        begin_step(call);
        break;
    case Routine::step_stage:
        step_stage(call);
        break;
    case Routine::subprogram_link:
        call.charge(subprogram_time);
        break;
    case Routine::end:
        call.charge(time_of(99));
        return Traps::Next::end;
    case Routine::next_load:
        return next_load(call);
    default:
        raise_fault(routine);
    }
    return Traps::Next::go_on;
}

} // namespace mercury::autocode
