// The debugger's commands that show and change values, and show the program.
#include "emu/fault.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/debug_session.hpp"
#include "ui/shared/host/files.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

using debugger::Place;

void warn_of(const debugger::Answer& answer) {
    for (const Diagnostic& warning : answer.warnings) {
        host::write_message(fmt::format("warning: {}. {}\n", warning.message, warning.remedy));
    }
}

void obey_print(DebugSession& session, std::string_view arguments) {
    if (arguments.starts_with('/')) {
        throw BadInput("print takes no format; x shows a place's bits");
    }
    const debugger::Answer answer = describe::evaluate(*session.engine, arguments);
    session.say(answer.text);
    warn_of(answer);
}

void obey_display(DebugSession& session, std::string_view arguments) {
    if (!arguments.empty()) {
        warn_of(describe::evaluate(*session.engine, arguments));
        session.displays.emplace_back(arguments);
    }
    show_displays(session);
}

void obey_undisplay(DebugSession& session, std::string_view arguments) {
    std::vector<std::string>& displays = session.displays;
    if (arguments.empty() || displays.empty()) {
        displays.clear();
        return;
    }
    displays.erase(displays.begin() +
                   (parse_whole(arguments, 1, static_cast<int>(displays.size())) - 1));
}

void obey_set(DebugSession& session, std::string_view arguments) {
    if (arguments.starts_with("var ") || arguments.starts_with("variable ")) {
        take_word(arguments);
    }
    const std::size_t equals = arguments.find('=');
    if (equals == std::string_view::npos) {
        throw BadInput("the form is: set PLACE = VALUE");
    }
    const std::string_view name = trimmed(arguments.substr(0, equals));
    debugger::require_in_core(name, session.job(), session.machine());
    const Machine machine = describe::as_program_sees_it(*session.engine);
    const Place place = debugger::parse_place(name, session.job(), machine);
    const bool was_within = session.engine->within_routine();
    describe::assign(*session.engine, place, arguments.substr(equals + 1));
    session.print_fresh();
    if (was_within) {
        session.say("The routine in progress was finished first.");
    }
}

struct Examination {
    int count = 1;
    char form = 0; ///< i, l or s; 0 leaves it to the place.
};

Examination take_examination(std::string_view& arguments) {
    Examination how;
    if (!arguments.starts_with('/')) {
        return how;
    }
    std::string_view word = take_word(arguments).substr(1);
    if (!word.empty() && !is_digit(static_cast<char32_t>(word.back()))) {
        how.form = word.back();
        word.remove_suffix(1);
        if (std::string_view("ils").find(how.form) == std::string_view::npos) {
            throw BadInput("the forms are i for orders, l for longs and s for shorts, as in x/8i");
        }
    }
    how.count = word.empty() ? 1 : parse_whole(word, 1, 1'000'000);
    return how;
}

/// A bare address names the long that starts there, or else the short.
Place examined_place(const DebugSession& session, std::string_view text, char form) {
    std::optional<ShortAddress> address;
    Place place;
    if (text.empty()) {
        address = first_short(session.engine->address());
    } else if (is_digit(static_cast<char32_t>(text.front()))) {
        address = debugger::parse_address(text, session.job());
    } else if (place = debugger::parse_place(text, session.job(), session.machine()); form == 0) {
        return place;
    } else if (place == Place::of(debugger::Register::control)) {
        address = first_short(session.engine->address());
    } else if (place.kind == Place::Kind::long_word) {
        address = first_short(LongAddress{place.address});
    } else if (place.kind == Place::Kind::short_word || place.kind == Place::Kind::index) {
        address = ShortAddress{place.address};
    } else if (form != 'l') {
        throw BadInput("only the core can be shown as orders or as shorts");
    }
    if (!address) {
        return place;
    }
    const bool as_long = form == 'l' || (form == 0 && address->value % 4 == 0);
    return as_long ? Place::of(autocode::as_long(*address)) : Place::of(*address);
}

std::string contents_line(const DebugSession& session, Place place) {
    const debugger::Contents contents = debugger::peek(session.machine(), place);
    return fmt::format("{:<13} {:<15} {}",
                       debugger::name_of(place, session.job(), session.machine()),
                       describe::value_text(place, contents), describe::bits_text(contents));
}

void obey_examine(DebugSession& session, std::string_view arguments) {
    Examination how = take_examination(arguments);
    how.form = arguments.empty() && how.form == 0 ? 'i' : how.form;
    debugger::require_in_core(arguments, session.job(), session.machine());
    Place place = examined_place(session, arguments, how.form);
    for (; how.count > 0 && debugger::exists(session.machine(), place); --how.count) {
        session.say(how.form == 'i' ? order_line(session, MediumAddress{place.address / 2})
                                    : contents_line(session, place));
        place.address += how.form == 'i' ? 2 : 1;
        if (place.kind == Place::Kind::index && place.address > Place::index('t').address) {
            place.kind = Place::Kind::short_word;
        }
    }
}

void obey_list(DebugSession& session, std::string_view arguments) {
    constexpr int screenful = 10;
    require_source(session);
    const std::size_t comma = arguments.find(',');
    Position first = session.engine->position();
    if (!arguments.empty()) {
        first = parse_line(session, arguments.substr(0, comma));
    }
    if (arguments.empty() && session.listed) {
        first = *session.listed;
    } else if (comma == std::string_view::npos) {
        first.line = std::max(first.line - screenful / 2, 1);
    }
    const std::vector<std::string_view> lines = split_lines(session.job().source(first.file).text);
    if (first.line > std::ssize(lines)) {
        throw BadInput("that was the last line; list 1 begins again");
    }
    const int last = comma == std::string_view::npos
                         ? first.line + screenful - 1
                         : parse_whole(arguments.substr(comma + 1), first.line, 1'000'000'000);
    for (; first.line <= last && first.line <= std::ssize(lines); ++first.line) {
        session.say(
            fmt::format("{}\t{}", first.line, lines[static_cast<std::size_t>(first.line - 1)]));
    }
    session.listed = first;
}

void obey_disassemble(DebugSession& session, std::string_view arguments) {
    const Position wanted =
        arguments.empty() ? session.engine->position() : parse_line(session, arguments);
    bool found = false;
    for (MediumAddress at; at.value <= short_mask && wanted.line != 0; at = at + 1) {
        const Position origin = describe::origin_of(*session.engine, at);
        // The rest of a library routine's room holds no orders.
        if (origin.file == wanted.file && origin.line == wanted.line &&
            !session.job().describe(session.machine(), at).written.empty()) {
            session.say(order_line(session, at));
            found = true;
        }
    }
    if (!found) {
        throw BadInput("that line has no orders in core; x/8i ADDRESS shows any that are");
    }
}

void obey_backtrace(DebugSession& session, std::string_view /*arguments*/) {
    int depth = 0;
    for (const describe::Frame& frame : describe::call_stack(*session.engine)) {
        session.say(frame.position.line == 0
                        ? fmt::format("#{}  outside the source", depth++)
                        : fmt::format("#{}  {}: {}", depth++,
                                      describe::cite_line(session.job(), frame.position),
                                      frame.statement));
    }
}

constexpr DebugCommand inspect_table[] = {
    {"print", "p", "VALUE", "Show it in decimal, or whether a CONDITION holds", obey_print},
    {"display", "", "[VALUE]", "Show it at every stop", obey_display},
    {"undisplay", "", "[N]", "Stop showing that one, or all", obey_undisplay},
    {"x", "", "[/N[i|l|s]] [PLACE]", "Show N orders, longs or shorts from a place or an address",
     obey_examine},
    {"set", "", "PLACE = VALUE", "Change it; history beyond this point is forgotten", obey_set},
    {"list", "l", "[LINE[,LINE]]", "Show the source", obey_list, true},
    {"disassemble", "", "[LINE]", "Show a line's orders", obey_disassemble},
    {"backtrace", "bt where", "", "Show the downs that are waiting", obey_backtrace},
    {"info", "i", "[TOPIC]", "Show the time, variables, windows and more; info lists the topics",
     obey_info},
};

} // namespace

std::span<const DebugCommand> inspect_commands() {
    return inspect_table;
}

} // namespace mercury::cli
