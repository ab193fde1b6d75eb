// moveh, readw, writew and the other access statements. Each is charged the time of the orders that
// machine code would need to drive the card on channel 6.
#include "autocode/runtime/card_routines.hpp"
#include "autocode/runtime/routines.hpp"
#include "autocode/translate/access/plan.hpp"
#include "devices/access/file_card.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using access::FileCard;

constexpr Duration card_order = 120us;
constexpr Duration file_command = time_of(30) + card_order;
/// Moving a word: four shorts between core and the card, and a long to or from the accumulator.
constexpr Duration file_word = 4 * (time_of(20) + card_order) + time_of(40);

[[noreturn]] void throw_unlisted(const FileCard& file, int type, std::string_view statement) {
    const auto& types = file.family().form->types;
    throw Fault(fmt::format("the head is at node {} ({}), a type that this {} does not list",
                            file.current_node(), types[static_cast<std::size_t>(type)].name,
                            statement));
}

void make_motions(NativeCall& call, FileCard& file, const Motions& motions);

void take_branch(NativeCall& call, FileCard& file, const std::vector<Motion::Branch>& branches) {
    int type = 0;
    if (branches.front().types) {
        call.charge(card_order);
        type = file.node_type(call.machine.clock);
    }
    for (const Motion::Branch& branch : branches) {
        call.charge(branch.types ? time_of(37, 28) : 0us);
        if (!branch.types || (*branch.types)[static_cast<std::size_t>(type)]) {
            return make_motions(call, file, branch.motions);
        }
    }
    throw_unlisted(file, type, "moveh");
}

void make_motions(NativeCall& call, FileCard& file, const Motions& motions) {
    for (const Motion& motion : motions) {
        for (int time = 0; time < motion.times; ++time) {
            if (motion.label) {
                call.charge(card_order);
                file.move(*motion.label);
            } else if (!motion.branches.empty()) {
                take_branch(call, file, motion.branches);
            }
        }
    }
}

void move_head(NativeCall& call, FileCard& file, const FilePlan& plan) {
    const std::size_t bank = call.next_medium().n;
    const std::size_t number = bank * moves_in_bank + call.next_medium().n;
    if (number >= plan.moves.size()) {
        throw Fault(fmt::format("the program has no moveh number {}", number));
    }
    call.charge(time_of(30));
    make_motions(call, file, plan.moves[number]);
}

void read_file_word(NativeCall& call, FileCard& file, bool to_index) {
    call.charge(file_command + file_word);
    const Word word = file.read(call.machine.clock);
    if (!to_index) {
        return call.give(word);
    }
    const double whole = whole_part(word);
    if (whole < -512 || whole > 511) {
        throw Fault(fmt::format("the word read is {:.10g}, and an index holds -512 to 511",
                                to_double(word)),
                    "Read it into a variable.");
    }
    call.give_index(static_cast<int>(whole));
}

void transform_file(NativeCall& call, FileCard& file) {
    const std::vector<access::Transform>& known = file.family().form->transforms;
    const int which = call.whole("the transform", 0, access::size_of(known) - 1);
    std::vector<int> arguments;
    for (const std::string& name : known[static_cast<std::size_t>(which)].arguments) {
        arguments.push_back(call.whole("the argument " + name, 0, access::max_nodes));
        call.charge(file_command);
    }
    call.charge(file_command);
    file.transform(call.machine.clock, which, arguments);
}

} // namespace

void obey_access_routine(NativeCall& call, Routine routine) {
    FileCard* file = call.machine.find_card<FileCard>();
    if (file == nullptr || !call.program.file_plan) {
        throw Fault("no file is fitted on channel 6");
    }
    switch (routine) {
    case Routine::file_move:
        return move_head(call, *file, *call.program.file_plan);
    case Routine::file_read:
        return read_file_word(call, *file, false);
    case Routine::file_read_index:
        return read_file_word(call, *file, true);
    case Routine::file_write:
        call.charge(file_command + file_word);
        return file->write(call.machine.clock, call.value());
    case Routine::file_refine: {
        const int parameter = call.whole("the parameter", 0, access::max_parameters);
        const int value = call.whole("the parameter's value", 0, access::max_nodes);
        call.charge(file_command + file_word);
        return file->refine(parameter, {value, value});
    }
    case Routine::file_transform:
        return transform_file(call, *file);
    case Routine::unlisted_node:
        throw_unlisted(*file, file->node_type(call.machine.clock), "on node");
    default:
        throw_no_routine(static_cast<int>(routine));
    }
}

} // namespace mercury::autocode
