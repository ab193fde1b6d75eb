#include "ui/shared/options/command.hpp"

#include "emu/fault.hpp"
#include "emu/support/real_text.hpp"
#include "ui/shared/host/files.hpp"

#include <CLI/CLI.hpp>
#include <cmath>
#include <csignal>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::options {
namespace {

/// The last command named on the line, whose help is the one to point to.
const CLI::App& deepest(const CLI::App& app, std::string& path) {
    path += (path.empty() ? "" : " ") + app.get_name();
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    return chosen.empty() ? app : deepest(*chosen.front(), path);
}

int parse_and_obey(CLI::App& app, std::vector<std::string> words,
                   const std::function<int()>& chosen) {
    std::string path;
    try {
        std::reverse(words.begin(), words.end()); // As CLI11 takes them.
        app.parse(words);
    } catch (const CLI::CallForVersion& version) {
        host::write_output(std::string(version.what()) + '\n');
        return 0;
    } catch (const CLI::CallForHelp&) {
        const CLI::App& command = deepest(app, path);
        const std::size_t space = path.rfind(' ');
        host::write_output(command.help(space == std::string::npos ? "" : path.substr(0, space)));
        return 0;
    } catch (const CLI::ParseError& error) {
        deepest(app, path);
        throw BadInput(fmt::format("{}\nFor help, run {} --help", error.what(), path));
    }
    if (!chosen) {
        host::write_message(deepest(app, path).help());
        return bad_input_status;
    }
    return chosen();
}

} // namespace

Option& Option::required() {
    option_->required();
    return *this;
}

Option& Option::value_name(const std::string& name) {
    option_->type_name(option_->nonpositional() ? name : "");
    return *this;
}

Option& Option::path(bool (*is_path)(const std::string&)) {
    option_->transform([change = change_, is_path](const std::string& text) {
        const bool named = !text.empty() && text != "-" && (is_path == nullptr || is_path(text));
        return named && *change ? (*change)(text) : text;
    });
    return *this;
}

int Command::main(const std::string& name, const std::string& summary, int count, char** arguments,
                  void (*declare)(Command&)) {
    // A closed pipe or a file too large then shows as a failed write, and the images are still
    // saved.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        State state;
        state.words.assign(arguments + std::min(count, 1), arguments + count);
        CLI::App app(summary, name);
        app.set_version_flag("--version", name + " " MERCURY_VERSION);
        app.require_subcommand(0, 1);
        Command command(app, state);
        declare(command);
        return parse_and_obey(app, state.words, state.chosen);
    } catch (const std::exception& error) {
        host::write_message(fmt::format("{}: error: {}\n", name, error.what()));
        return bad_input_status;
    }
}

std::vector<GivenOption> Command::read(std::vector<std::string> words,
                                       const std::function<void(Command&)>& declare,
                                       PathChange change) {
    State state;
    state.change_path = std::move(change);
    CLI::App app;
    app.set_help_flag();
    Command command(app, state);
    declare(command);
    try {
        std::reverse(words.begin(), words.end());
        app.parse(words);
    } catch (const CLI::ParseError& error) {
        throw BadInput(error.what());
    }
    std::vector<GivenOption> given;
    for (const CLI::Option* option : app.get_options()) {
        if (option->count() > 0) {
            const bool flag = option->get_items_expected_max() == 0;
            given.push_back(
                {option->get_name(), flag ? std::vector<std::string>{} : option->results()});
        }
    }
    return given;
}

Command Command::subcommand(const std::string& name, const std::string& summary) {
    return {*app_->add_subcommand(name, summary)->group("Commands"), *state_};
}

void Command::action(std::function<int()> obey) {
    // A subcommand's callback comes before its parent's, and wins.
    app_->callback([state = state_, obey = std::move(obey)] {
        if (!state->chosen) {
            state->chosen = obey;
        }
    });
}

void Command::footer(const std::string& text) {
    app_->footer(text);
}

bool Command::has_option(const std::string& name) const {
    return app_->get_option_no_throw(name) != nullptr;
}

void Command::flag(const std::string& names, bool& value, const std::string& help) {
    flag(names, help, [&value] { value = true; });
}

void Command::flag(const std::string& names, const std::string& help, std::function<void()> take) {
    app_->add_flag_callback(names, std::move(take), help);
}

Option Command::file(const std::string& names, std::string& path, const std::string& help) {
    return option(names, help,
                  [&path](const std::string& text) {
                      if (text.empty()) {
                          throw BadInput("the name is empty");
                      }
                      path = text;
                  })
        .value_name("FILE")
        .path();
}

Option Command::list(const std::string& names, std::vector<std::string>& values,
                     const std::string& help) {
    CLI::Option* added = app_->add_option(names, values, help);
    added->allow_extra_args(!added->nonpositional());
    return Option(added, state_->change_path).value_name("TEXT");
}

void Command::words_after_dashes(std::vector<std::string>& words) {
    std::vector<std::string>& line = state_->words;
    const auto dashes = std::find(line.begin(), line.end(), "--");
    if (dashes != line.end() && line.front() == app_->get_name()) {
        words.assign(dashes + 1, line.end());
        line.erase(dashes, line.end());
    }
}

Option Command::option(const std::string& names, const std::string& help,
                       std::function<void(const std::string&)> take) {
    const auto take_named = [names, take = std::move(take)](const std::string& text) {
        try {
            take(text);
        } catch (const BadInput& error) {
            throw BadInput(fmt::format("{}: {}", names, error.what()));
        }
    };
    return Option(app_->add_option_function<std::string>(names, take_named, help),
                  state_->change_path)
        .value_name("TEXT");
}

std::int64_t Command::parse_integer(const std::string& text, std::int64_t least,
                                    std::int64_t most) {
    std::int64_t value = 0;
    const char* end = text.data() + text.size();
    std::from_chars_result read = std::from_chars(text.data(), end, value);
    if (double real = 0; read.ptr != end) { // So that 1e9 serves for a thousand million.
        read = real_from_chars(text.data(), end, real);
        if (real == std::floor(real) && std::abs(real) < 0x1p63) {
            value = static_cast<std::int64_t>(real);
        } else {
            read.ec = std::errc::invalid_argument;
        }
    }
    if (read.ec != std::errc{} || read.ptr != end || value < least || value > most) {
        throw BadInput(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
    }
    return value;
}

double Command::parse_real(const std::string& text, double least, double most) {
    const std::optional<double> value = number_in<double>(text);
    if (!(value >= least && value <= most)) {
        throw BadInput(fmt::format("'{}' is not a number from {} to {}", text, least, most));
    }
    return *value;
}

int Command::parse_choice(const std::string& text, const std::vector<std::string>& words) {
    const auto found = std::find(words.begin(), words.end(), text);
    if (found == words.end()) {
        throw BadInput(fmt::format("'{}' is not one of {}", text, alternatives(words)));
    }
    return static_cast<int>(found - words.begin());
}

std::string Command::alternatives(const std::vector<std::string>& words) {
    return fmt::to_string(fmt::join(words, "|"));
}

} // namespace mercury::options
