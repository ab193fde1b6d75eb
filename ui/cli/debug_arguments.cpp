// The arguments and the replies that several of the debugger's commands share.
#include "emu/disassembler.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/debug_session.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/options/command.hpp"
#include "ui/shared/running/reports.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

namespace mercury::cli {
namespace {

int find_file(const job::Job& job, std::string_view name) {
    const std::vector<Source>& files = job.input().program;
    const auto found = ranges::find_if(files, [name](const Source& each) {
        return each.name == name || each.name.ends_with(fmt::format("/{}", name));
    });
    if (found == files.end()) {
        throw BadInput(fmt::format("the program has no file named {}", name));
    }
    return static_cast<int>(found - files.begin());
}

} // namespace

std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trimmed(text.substr(word.size()));
    return word;
}

int parse_whole(std::string_view text, int least, int most) {
    return static_cast<int>(
        options::Command::parse_integer(std::string(trimmed(text)), least, most));
}

void require_source(const DebugSession& session) {
    if (session.job().input().boots()) {
        throw BadInput(
            "a drum has no source lines: give an address, as in break *2.10 or x/8i 2.10");
    }
}

Position parse_line(const DebugSession& session, std::string_view text) {
    require_source(session);
    Position position{session.engine->position().file};
    if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos) {
        position.file = find_file(session.job(), trimmed(text.substr(0, colon)));
        text.remove_prefix(colon + 1);
    }
    const Source& file = session.job().source(position.file);
    const auto lines = static_cast<int>(split_lines(file.text).size());
    try {
        position.line = parse_whole(text, 1, lines);
    } catch (const BadInput&) {
        throw BadInput(fmt::format("there is no line {}: {} has lines 1 to {}", trimmed(text),
                                   file.name, lines));
    }
    return position;
}

std::string parse_path(std::string_view text, std::string_view example) {
    if (text.size() >= 2 && (text.front() == '"' || text.front() == '\'') &&
        text.back() == text.front()) {
        text = text.substr(1, text.size() - 2);
    }
    if (text.empty() || text == "-") {
        throw BadInput(fmt::format("give the name of a file, such as {}", example));
    }
    if (!text.starts_with('~')) {
        return std::string(text);
    }
    const std::size_t slash = std::min(text.find('/'), text.size());
    const std::string user(text.substr(1, slash - 1));
    const char* home = user.empty() ? std::getenv("HOME") : nullptr;
    if (home == nullptr) {
        const passwd* entry = user.empty() ? ::getpwuid(::getuid()) : ::getpwnam(user.c_str());
        home = entry != nullptr ? entry->pw_dir : nullptr;
    }
    return home != nullptr ? home + std::string(text.substr(slash)) : std::string(text);
}

std::string source_line(const job::Job& job, Position position) {
    return fmt::format("{}\t{}", position.line, describe::line_text(job, position));
}

std::string order_line(const DebugSession& session, MediumAddress address) {
    const autocode::ListedMedium order = session.job().describe(session.machine(), address);
    return std::string(trimmed(fmt::format("{:<7}{:<12}{}", to_string(address), order.written,
                                           order.meaning)))
        .insert(0, address == session.engine->address() ? "=> " : "   ");
}

void show_position(DebugSession& session, bool with_order) {
    const debugger::Debugger& engine = *session.engine;
    const Position position = engine.position();
    session.listed.reset();
    if (position.line != 0) {
        session.say(source_line(session.job(), position));
    }
    const bool mid_statement = engine.standing() == Stop::Reason::paused &&
                               !session.job().starts_statement(session.machine());
    if (with_order || position.line == 0 || mid_statement) {
        session.say(order_line(session, engine.address()));
    }
    if (engine.within_routine()) {
        session.say(
            fmt::format("Within the routine, after its transfer {}{}", engine.moment().transfers,
                        describe::transfer_stepped(engine) != nullptr
                            ? ""
                            : ": " + running::transfer_line(engine.recent_transfers().back())));
    }
}

void show_displays(DebugSession& session) {
    for (std::size_t which = 0; which < session.displays.size(); ++which) {
        const std::string& text = session.displays[which];
        std::string value;
        try {
            value = describe::evaluate(*session.engine, text).text;
        } catch (const BadInput& error) {
            value = fmt::format("<{}>", error.what());
        }
        session.say(fmt::format("{}: {} = {}", which + 1, text, value));
    }
}

} // namespace mercury::cli
