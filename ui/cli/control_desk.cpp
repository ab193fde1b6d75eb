#include "ui/cli/control_desk.hpp"

#include "emu/disassembler.hpp"
#include "ui/cli/line_reader.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/interruption.hpp"
#include "ui/shared/options/command.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <sstream>

namespace mercury::cli {
namespace {

constexpr std::string_view desk_help =
    R"(  5, 0000000101  set the switches, as a number or as ten digits, and go on
  only 0 2          set just these switches (switch k is 2^k), and go on
  tap 128 130       go on, and tap these numbers on the switches
  tape FILE         put a tape in the reader, and go on
  type 1.5  2       likewise, with this line on it
  initial-transfer  read sector 0 and enter it, keeping the rest of core
  Enter             go on: press prepulse
  quit              stop here
Join several with ;
)";

/// What one line asks for. Nothing is done unless all of it is understood.
struct Settings {
    std::optional<Short> switches;
    std::vector<int> taps;
    std::optional<TapeRows> tape;
    std::string tape_name;
    bool initial_transfer = false;
};

Short parse_switches(const std::string& text) {
    constexpr std::size_t switches = 10;
    if (text.size() == switches && text.find_first_not_of("01") == std::string::npos) {
        return static_cast<Short>(std::stoi(text, nullptr, 2));
    }
    return static_cast<Short>(options::Command::parse_integer(text, 0, short_mask));
}

std::vector<int> parse_numbers(const std::string& text, int most) {
    std::istringstream words(text);
    std::vector<int> numbers;
    for (std::string word; words >> word;) {
        numbers.push_back(static_cast<int>(options::Command::parse_integer(word, 0, most)));
    }
    return numbers;
}

void take_request(Settings& settings, const std::string& request, bool period_data) {
    std::istringstream words(request);
    std::string verb;
    std::string rest;
    std::getline(words >> verb >> std::ws, rest);
    rest.erase(rest.find_last_not_of(' ') + 1);
    if (verb == "only") {
        settings.switches = Short{0};
        for (const int number : parse_numbers(rest, 9)) {
            settings.switches = static_cast<Short>(*settings.switches | 1 << number);
        }
    } else if (verb == "switches") {
        settings.switches = parse_switches(rest);
    } else if (verb == "tap" && !rest.empty()) {
        const std::vector<int> numbers = parse_numbers(rest, running::largest_tap);
        settings.taps.insert(settings.taps.end(), numbers.begin(), numbers.end());
    } else if (verb == "tape" && !rest.empty() && rest != "-") {
        const char* home = rest.starts_with("~/") ? std::getenv("HOME") : nullptr;
        settings.tape =
            host::read_tape(home != nullptr ? home + rest.substr(1) : rest, period_data);
        settings.tape_name = rest;
    } else if (verb == "type") {
        settings.tape = punch_data(rest + '\n');
        settings.tape_name = "the line typed";
    } else if ((verb == "initial-transfer" && rest.empty()) ||
               (verb == "initial" && rest == "transfer")) {
        settings.initial_transfer = true;
    } else if (rest.empty() && verb.find_first_of("-0123456789") == 0) {
        settings.switches = parse_switches(verb);
    } else if (!verb.empty() && verb != "prepulse") {
        throw BadInput(fmt::format("'{}' is not understood; help lists what is", request));
    }
}

Settings parse_settings(const std::string& line, bool period_data) {
    Settings settings;
    std::istringstream requests(line);
    for (std::string request; std::getline(requests, request, ';');) {
        take_request(settings, request, period_data);
    }
    return settings;
}

/// Reports a fault or the end in full. A mere halt, such as a game's turn, shows only in the
/// prompt.
void announce(const job::Job& job, Console& console, const Machine& machine, const Stop& stop) {
    const Stop told = running::as_told(stop);
    if (told.reason == Stop::Reason::fault || told.reason == Stop::Reason::end) {
        console.say(job.render(job.explain(told, machine)));
    }
    if (console.first_stop() && input_is_terminal()) {
        console.say(desk_help);
    }
}

std::string prompt_at(const job::Job& job, const Machine& machine, const Stop& stop) {
    const int line = job.locate(machine, stop.at).line;
    return fmt::format("{} at {}, switches {}> ",
                       stop.reason == Stop::Reason::tape_out ? "out of tape" : "stopped",
                       line != 0 ? fmt::format("line {}", line) : to_string(stop.at),
                       machine.console.hand_switches);
}

} // namespace

bool ask_operator(const job::Job& job, Console& console, Machine& machine,
                  running::ConsoleOperator& console_operator, const Stop& stop) {
    announce(job, console, machine, stop);
    while (!host::stop_requested()) {
        try {
            const std::optional<std::string> line = read_line(prompt_at(job, machine, stop));
            if (!line || host::stop_requested() || line == "quit" || line == "q") {
                return false;
            }
            if (line == "help" || line == "?") {
                console.say(desk_help);
                continue;
            }
            Settings settings = parse_settings(*line, job.input().period_data);
            machine.console.hand_switches =
                settings.switches.value_or(machine.console.hand_switches);
            for (const int number : settings.taps) {
                console_operator.tapper.tap(number, machine.clock.now);
            }
            if (settings.initial_transfer) {
                machine.initial_transfer();
            }
            if (settings.tape) {
                console.change_tape(machine, std::move(*settings.tape), settings.tape_name);
            } else if (stop.reason == Stop::Reason::tape_out && !settings.initial_transfer) {
                console.say("The reader is empty: give tape FILE, type TEXT or quit.\n");
                continue;
            }
            return true;
        } catch (const BadInput& error) {
            // Piped answers cannot be asked for again, and the rest would go to the wrong stops.
            if (!input_is_terminal()) {
                throw BadInput(fmt::format("--console: {}", error.what()));
            }
            console.say(fmt::format("{}\n", error.what()));
        }
    }
    return false;
}

} // namespace mercury::cli
