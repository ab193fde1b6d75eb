// The debugger's commands that say where a run is to stop.
#include "autocode/runtime/source_map.hpp"
#include "autocode/syntax/label.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/debug_session.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

constexpr int highest_number = 1'000'000'000;

/// Takes `if CONDITION` off the end of `text`.
std::string_view take_condition(std::string_view& text) {
    std::string_view rest = text;
    while (!rest.empty()) {
        const auto before = static_cast<std::size_t>(rest.data() - text.data());
        if (take_word(rest) == "if") {
            if (rest.empty()) {
                throw BadInput("a condition must follow if, as in break 12 if i = 3");
            }
            text = trimmed(text.substr(0, before));
            return rest;
        }
    }
    return {};
}

void add_breakpoint(DebugSession& session, debugger::Trigger trigger, std::string_view condition) {
    session.say(describe::describe_trigger(
        session.job(), session.engine->breakpoints().add(std::move(trigger), condition)));
}

/// The line with an Autocode label: `7)` in the chapter in core, or `7/1` in chapter 1.
Position labelled_line(const DebugSession& session, std::string_view text) {
    const autocode::Program& program = *session.job().autocode();
    const std::size_t suffix_at = text.find_first_of(")/");
    const int label = parse_whole(text.substr(0, suffix_at), 1, autocode::last_label);
    const autocode::Chapter* chapter = autocode::current_chapter(program, session.machine().core);
    if (text[suffix_at] == '/') {
        const auto& chapters = autocode::current_load(program, session.machine().core).chapters;
        const auto found =
            ranges::find(chapters, parse_whole(text.substr(suffix_at + 1), 0, autocode::last_slot),
                         &autocode::Chapter::number);
        chapter = found != chapters.end() ? &*found : nullptr;
    }
    const autocode::Cell* cell = chapter != nullptr && chapter->labels.contains(label)
                                     ? chapter->cell(chapter->labels.at(label))
                                     : nullptr;
    if (cell == nullptr) {
        throw BadInput(fmt::format("there is no label {}", text));
    }
    return cell->position;
}

debugger::Trigger parse_location(const DebugSession& session, std::string_view text) {
    if (text.empty()) {
        const Position here = session.engine->position();
        return here.line != 0 ? debugger::Trigger{debugger::AtLine{here}}
                              : debugger::AtOrder{session.engine->address()};
    }
    const bool names_file = text.find(':') != std::string_view::npos;
    const bool machine_code = session.job().autocode() == nullptr;
    // Different chapters use the same addresses, so break at the label's line instead.
    if (const std::optional<debugger::Label> label = debugger::find_label(text, session.job());
        label && label->chapter != nullptr) {
        return debugger::AtLine{label->chapter->item_at(label->address)->position};
    }
    if (text.starts_with('*') ||
        (machine_code && !names_file && is_letter(static_cast<char32_t>(text.front())))) {
        text.remove_prefix(text.starts_with('*') ? 1 : 0);
        return debugger::AtOrder{autocode::as_medium(debugger::parse_address(text, session.job()))};
    }
    if (!machine_code && !names_file && text.find_first_of(")/") != std::string_view::npos) {
        return debugger::AtLine{labelled_line(session, text)};
    }
    return debugger::AtLine{parse_line(session, text)};
}

void obey_break(DebugSession& session, std::string_view arguments) {
    const std::string_view condition = take_condition(arguments);
    add_breakpoint(session, parse_location(session, arguments), condition);
}

void obey_tbreak(DebugSession& session, std::string_view arguments) {
    debugger::Breakpoints& breakpoints = session.engine->breakpoints();
    const std::string_view condition = take_condition(arguments);
    const int number = breakpoints.add(parse_location(session, arguments), condition).number;
    breakpoints.make_temporary(number);
    session.say(describe::describe_trigger(session.job(), breakpoints.get(number)));
}

void obey_clear(DebugSession& session, std::string_view arguments) {
    debugger::Breakpoints& breakpoints = session.engine->breakpoints();
    const std::vector<int> numbers = breakpoints.at(parse_location(session, arguments));
    if (numbers.empty()) {
        throw BadInput(fmt::format("there is no breakpoint {}{}",
                                   arguments.empty() ? "here" : "at ", arguments));
    }
    for (const int number : numbers) {
        breakpoints.remove(number);
        session.say(fmt::format("Deleted breakpoint {}.", number));
    }
}

void obey_ignore(DebugSession& session, std::string_view arguments) {
    const int number = parse_whole(take_word(arguments), 1, highest_number);
    if (arguments.empty()) {
        throw BadInput("the form is: ignore N COUNT");
    }
    const int count = parse_whole(arguments, 0, highest_number);
    session.engine->breakpoints().set_ignore(number, static_cast<std::uint64_t>(count));
    session.say(count == 0 ? fmt::format("Will stop next time breakpoint {} is reached.", number)
                           : fmt::format("Will ignore next {} crossing{} of breakpoint {}.", count,
                                         count == 1 ? "" : "s", number));
}

void obey_watch(DebugSession& session, std::string_view arguments) {
    const std::string_view condition = take_condition(arguments);
    const debugger::Place place =
        debugger::parse_place(arguments, session.job(), session.machine());
    // Name the variable that the suffix picks now: x3, and not xi.
    const std::string name = debugger::name_of(place, session.job(), session.machine());
    add_breakpoint(session,
                   debugger::OnChange{place, name.starts_with("long") || name.starts_with("short")
                                                 ? std::string(arguments)
                                                 : name},
                   condition);
}

bool is_fitted(const Machine& machine, std::string_view device) {
    return device == machine.drum.name() ||
           ranges::any_of(machine.cards, [device](const CardSlot& slot) {
               return slot.get() != nullptr && slot.get()->name() == device;
           });
}

void obey_catch(DebugSession& session, std::string_view arguments) {
    const std::string_view condition = take_condition(arguments);
    debugger::OnTransfer wanted;
    while (!arguments.empty()) {
        const std::string_view word = take_word(arguments);
        if (word == "read" || word == "write") {
            wanted.direction = word == "read" ? Direction::read : Direction::write;
        } else if (is_fitted(session.machine(), word)) {
            wanted.device = word;
        } else if (is_digit(static_cast<char32_t>(word.front()))) {
            wanted.sector = Sector{parse_whole(word, 0, highest_number)};
        } else if (word != "transfer" && word != "sector") {
            throw BadInput(fmt::format(
                "'{}' is not read, write, a sector's number, or a store that is fitted", word));
        }
    }
    add_breakpoint(session, std::move(wanted), condition);
}

void obey_condition(DebugSession& session, std::string_view arguments) {
    debugger::Breakpoints& breakpoints = session.engine->breakpoints();
    const int number = parse_whole(take_word(arguments), 1, highest_number);
    breakpoints.set_condition(number, arguments);
    session.say(describe::describe_trigger(session.job(), breakpoints.get(number)));
}

/// The breakpoints that are named, or all if none is. Throws BadInput if one does not exist.
std::vector<int> chosen_breakpoints(const DebugSession& session, std::string_view arguments) {
    std::vector<int> named;
    while (!arguments.empty()) {
        const int number = parse_whole(take_word(arguments), 1, highest_number);
        named.push_back(session.engine->breakpoints().get(number).number);
    }
    std::vector<int> chosen;
    for (const debugger::Breakpoint& each : session.engine->breakpoints().all()) {
        if (named.empty() || ranges::find(named, each.number) != named.end()) {
            chosen.push_back(each.number);
        }
    }
    return chosen;
}

void obey_delete(DebugSession& session, std::string_view arguments) {
    for (const int number : chosen_breakpoints(session, arguments)) {
        session.engine->breakpoints().remove(number);
    }
}

template <bool Enabled>
void obey_enable(DebugSession& session, std::string_view arguments) {
    for (const int number : chosen_breakpoints(session, arguments)) {
        session.engine->breakpoints().enable(number, Enabled);
    }
}

constexpr DebugCommand breakpoint_table[] = {
    {"break", "b", "[WHERE] [if CONDITION]", "Stop at a line, a label or an address", obey_break},
    {"tbreak", "tb", "[WHERE] [if CONDITION]", "The same, but only once", obey_tbreak},
    {"watch", "", "PLACE [if CONDITION]", "Stop when its value changes", obey_watch},
    {"catch", "", "[WHAT] [if CONDITION]", "Stop after any transfer, or such as drum write 130",
     obey_catch},
    {"condition", "", "N [CONDITION]", "Change or remove a condition", obey_condition},
    {"ignore", "", "N COUNT", "Pass over that many of its hits, going forwards", obey_ignore},
    {"clear", "", "[WHERE]", "Remove the breakpoints there, or here", obey_clear},
    {"delete", "d", "[N...]", "Remove these breakpoints, or all", obey_delete},
    {"disable", "", "[N...]", "Pass over them", obey_enable<false>},
    {"enable", "", "[N...]", "Heed them again", obey_enable<true>},
};

} // namespace

std::span<const DebugCommand> breakpoint_commands() {
    return breakpoint_table;
}

} // namespace mercury::cli
