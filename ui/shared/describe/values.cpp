#include "ui/shared/describe/values.hpp"

#include "emu/disassembler.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/describe/frames.hpp"

#include <cmath>
#include <fmt/format.h>
#include <map>

namespace mercury::describe {
namespace {

using debugger::Place;
using debugger::Register;

std::vector<Variable> special_variables(const debugger::Debugger& engine) {
    std::vector<Variable> variables;
    for (int place = 0; place < longs_in_page; ++place) {
        const LongAddress address = first_long(autocode::special_page) + place;
        std::string name = autocode::name_of(address, {});
        const bool holds = std::get<Word>(contents_of(engine, Place::of(address))).x != 0 &&
                           address != autocode::special_address(autocode::pi_letter);
        if (!name.empty() && (holds || debugger::program_names(engine.job(), Place::of(address)))) {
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
    const std::vector<autocode::Group> groups =
        debugger::groups_in_view(engine.job(), engine.machine());
    std::vector<VariableGroup> shown;
    for (const autocode::Group& group : groups) {
        VariableGroup listed{autocode::letter_name(group.letter), {}};
        bool adds_any = false; // Another chapter's group may lie wholly under those before it.
        for (int suffix = 0; suffix < group.count; ++suffix) {
            const LongAddress at = group.first + suffix;
            listed.variables.push_back({listed.name + std::to_string(suffix), Place::of(at)});
            adds_any = adds_any || autocode::name_of(at, groups) == listed.variables.back().name;
        }
        if (adds_any) {
            shown.push_back(std::move(listed));
        }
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

Machine as_program_sees_it(const debugger::Debugger& engine) {
    Machine machine = engine.machine();
    const int parked =
        borrowing_routine(engine) ? pages_in_core - autocode::first_variable_page.value : 0;
    for (int page = 0; page < parked; ++page) {
        machine.core.set(autocode::first_variable_page + page,
                         machine.drum.peek(autocode::parking_sector + page));
    }
    return machine;
}

debugger::Answer evaluate(const debugger::Debugger& engine, std::string_view text) {
    return debugger::evaluate(text, engine.job(), as_program_sees_it(engine));
}

void assign(debugger::Debugger& engine, debugger::Place place, std::string_view value) {
    const job::Job& job = engine.job();
    engine.set(place, place == debugger::Place::of(debugger::Register::control)
                          ? autocode::as_medium(debugger::parse_address(value, job)).value
                          : debugger::Formula(value, job).value(job, as_program_sees_it(engine)));
}

std::string value_text(Place place, debugger::Contents contents) {
    return place == Place::of(Register::control)
               ? to_string(MediumAddress{std::get<Short>(contents)})
               : debugger::format_number(debugger::to_number(place, contents));
}

std::string fitted_number(double number, int characters) {
    std::string text = debugger::format_number(number);
    for (int figures = 8; figures > 0 && std::ssize(decode_utf8(text)) > characters; --figures) {
        text = fmt::format("{:.{}g}", number, figures);
        // A number that is not whole must never look so.
        if (number != std::floor(number) && text.find_first_of(".e") == std::string::npos) {
            text.insert(0, "≈");
        }
    }
    return text;
}

std::string bits_text(debugger::Contents contents) {
    if (const Word* word = std::get_if<Word>(&contents)) {
        const std::array<Short, 4> shorts = word->shorts();
        return fmt::format("shorts {} {} {} {}", shorts[0], shorts[1], shorts[2], shorts[3]);
    }
    return fmt::format("bits {:010b}", std::get<Short>(contents));
}

} // namespace mercury::describe
