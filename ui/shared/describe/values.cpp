#include "ui/shared/describe/values.hpp"

#include "autocode/runtime/whereabouts.hpp"
#include "emu/languages/disassembler.hpp"
#include "ui/shared/describe/frames.hpp"

#include <fmt/format.h>
#include <map>

namespace mercury::describe {
namespace {

using debugger::Place;
using debugger::Register;

/// Which longs of the special page some order or argument names.
std::array<bool, longs_in_page> specials_named(const autocode::Load& load) {
    std::array<bool, longs_in_page> named{};
    for (const autocode::Chapter& chapter : load.chapters) {
        MediumAddress address = autocode::chapter_start;
        for (const autocode::Cell& cell : chapter.cells) {
            const Order order = order_at(chapter.image, address);
            const Function* function = decode_function(order.bits);
            const bool names_long = cell.role == autocode::Cell::Role::parameter ||
                                    (cell.role == autocode::Cell::Role::order &&
                                     function != nullptr && function->operand == Operand::word);
            if (names_long && order.b == 0 &&
                page_of(LongAddress{order.n}) == autocode::special_page) {
                named[order.n % longs_in_page] = true;
            }
            address = address + 1;
        }
    }
    return named;
}

std::vector<Variable> special_variables(const debugger::Debugger& engine) {
    const std::array<bool, longs_in_page> named =
        specials_named(autocode::current_load(*engine.job().autocode(), engine.machine().core));
    std::vector<Variable> variables;
    for (int place = 0; place < longs_in_page; ++place) {
        const LongAddress address = first_long(autocode::special_page) + place;
        std::string name = autocode::name_of(address, {});
        const bool holds = std::get<Word>(contents_of(engine, Place::of(address))).x != 0 &&
                           address != autocode::special_address(autocode::pi_letter);
        if (!name.empty() && (named[static_cast<std::size_t>(place)] || holds)) {
            variables.push_back({std::move(name), Place::of(address)});
        }
    }
    return variables;
}

/// Labels are untyped, so each is read in the way that the orders use it: a place for each short.
std::map<int, Place> places_used(const Core& core) {
    std::map<int, Place> used;
    for (int address = 0; address <= short_mask; ++address) {
        const Order order = order_at(core, MediumAddress{address});
        const Function* function = decode_function(order.bits);
        if (function != nullptr && function->operand == Operand::word) {
            used[first_short(LongAddress{order.n}).value] = Place::of(LongAddress{order.n});
        } else if (function != nullptr && function->operand == Operand::half) {
            const ShortAddress at{order.n + (order.bits == function->bits ? 0 : short_mask + 1)};
            used.emplace(at.value, Place::of(at));
        }
    }
    return used;
}

std::vector<Variable> labelled_words(const Assembly& assembly) {
    const std::map<int, Place> used = places_used(assembly.core);
    std::vector<Variable> variables;
    for (const auto& [name, address] : assembly.labels) {
        if (const auto found = used.find(address.value); found != used.end()) {
            variables.push_back({name[0] <= '9' ? "v" + name : name, found->second});
        }
    }
    return variables;
}

/// The words that a chapter's orders use: by parameter or label, or else by address.
std::vector<Variable> labelled_words(const debugger::Debugger& engine,
                                     const ferranti::Chapter& chapter) {
    const ferranti::Program& program = *engine.job().ferranti();
    const Core image = chapter.image();
    Core orders;
    for (const ferranti::Item& item : chapter.items) {
        if (item.kind == ferranti::Item::Kind::order) {
            orders.set(item.address, image.get(item.address));
            orders.set(item.address + 1, image.get(item.address + 1));
        }
    }
    std::map<int, Place> used = places_used(orders);
    std::vector<Variable> variables;
    for (const ferranti::Symbol& symbol : program.symbols) {
        const bool in_force = symbol.kind == ferranti::Symbol::Kind::parameter ||
                              (symbol.kind == ferranti::Symbol::Kind::label && symbol.chapter &&
                               &program.chapters[*symbol.chapter] == &chapter);
        if (const auto found = used.find(symbol.address.value); in_force && found != used.end()) {
            variables.push_back({symbol.name(), found->second});
            used.erase(found);
        }
    }
    for (const auto& [address, place] : used) {
        variables.push_back({debugger::name_of(place, engine.job(), engine.machine()), place});
    }
    return variables;
}

} // namespace

std::vector<Variable> registers() {
    const auto named = [](const char* name, Register which) {
        return Variable{name, Place::of(which)};
    };
    return {named("Control", Register::control),
            named("A", Register::accumulator),
            named("B1", Register::b1),
            named("B2", Register::b2),
            named("B3", Register::b3),
            named("B4", Register::b4),
            named("B5", Register::b5),
            named("B6", Register::b6),
            named("Sac", Register::b7),
            named("T", Register::sector),
            named("Bt", Register::b_test),
            named("St", Register::sac_test),
            named("Switches", Register::hand_switches)};
}

std::vector<Variable> indices() {
    std::vector<Variable> variables;
    for (char letter = 'i'; letter <= 't'; ++letter) {
        variables.push_back({std::string(1, letter), Place::index(letter)});
    }
    return variables;
}

std::vector<Variable> single_variables(const debugger::Debugger& engine) {
    const job::Job& job = engine.job();
    if (const ferranti::Chapter* chapter = ferranti_chapter(job, engine.position())) {
        return labelled_words(engine, *chapter);
    }
    return job.autocode() != nullptr   ? special_variables(engine)
           : job.assembly() != nullptr ? labelled_words(*job.assembly())
                                       : std::vector<Variable>{};
}

std::vector<VariableGroup> main_variables(const debugger::Debugger& engine) {
    const std::span<const autocode::Group> groups =
        debugger::groups_in_force(engine.job(), engine.machine());
    std::vector<VariableGroup> shown;
    for (const autocode::Group& group : groups) {
        std::vector<Variable> variables;
        for (LongAddress at = group.first; at < group.first + group.count; at = at + 1) {
            variables.push_back({autocode::name_of(at, groups), Place::of(at)});
        }
        std::string name = autocode::name_of(group.first, groups);
        name.erase(name.find_last_not_of('0') + 1);
        shown.push_back({std::move(name), std::move(variables)});
    }
    return shown;
}

std::optional<int> borrowing_routine(const debugger::Debugger& engine) {
    constexpr int first_matrix_routine = 8;
    constexpr int last_matrix_routine = 28;
    constexpr auto parking_transfers = pages_in_core - autocode::first_variable_page.value;
    const Order order = order_at(engine.machine().core, engine.address());
    const int routine = order.n % autocode::unrounded_flag;
    const bool borrowing = engine.job().autocode() != nullptr &&
                           engine.moment().transfers >= parking_transfers &&
                           order.bits == trap_bits && routine >= first_matrix_routine &&
                           routine <= last_matrix_routine;
    return borrowing ? std::optional<int>(routine) : std::nullopt;
}

Word parked_word(const Machine& machine, LongAddress address) {
    return machine.drum
        .peek(autocode::parking_sector + (page_of(address) - autocode::first_variable_page))
        .word(address.value % longs_in_page);
}

debugger::Contents contents_of(const debugger::Debugger& engine, Place place) {
    const debugger::Contents in_place = debugger::peek(engine.machine(), place);
    const LongAddress address{place.address};
    const bool parked = place.kind == Place::Kind::long_word &&
                        page_of(address) >= autocode::first_variable_page &&
                        borrowing_routine(engine);
    return parked ? parked_word(engine.machine(), address) : in_place;
}

std::string value_text(Place place, debugger::Contents contents) {
    return place == Place::of(Register::control)
               ? to_string(MediumAddress{std::get<Short>(contents)})
               : debugger::format_number(debugger::to_number(place, contents));
}

std::string bits_text(debugger::Contents contents) {
    if (const Word* word = std::get_if<Word>(&contents)) {
        const std::array<Short, 4> shorts = word->shorts();
        return fmt::format("shorts {} {} {} {}", shorts[0], shorts[1], shorts[2], shorts[3]);
    }
    return fmt::format("bits {:010b}", std::get<Short>(contents));
}

} // namespace mercury::describe
