// Declares commands and their options. It wraps CLI11, whose large header is then compiled once.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
} // namespace CLI

namespace mercury::options {

/// The exit status for bad usage, an unreadable file or a translation error.
inline constexpr int bad_input_status = 2;

/// Gives the path to use in place of one that was written.
using PathChange = std::function<std::string(const std::string&)>;

class Option {
public:
    Option(CLI::Option* option, const PathChange& change) : option_(option), change_(&change) {}

    Option& required();
    /// The word that stands for the value in --help.
    Option& value_name(const std::string& name);
    /// Declares that its values are paths; or, with `is_path`, that some are.
    Option& path(bool (*is_path)(const std::string&) = nullptr);

private:
    CLI::Option* option_;
    const PathChange* change_;
};

/// An option or a positional argument, as a command line gave it.
struct GivenOption {
    std::string name;
    std::vector<std::string> values; ///< None, for a flag.
};

/// In `names`, "--data" is an option and "PROGRAM" is a positional argument.
class Command {
public:
    /// Reads the command line and obeys it. A BadInput is reported, and gives bad_input_status.
    static int main(const std::string& name, const std::string& summary, int count,
                    char** arguments, void (*declare)(Command&));
    /// Reads words that were kept in a file, as if they had been typed, but with each path other
    /// than `-` passed through `change`. Throws BadInput.
    static std::vector<GivenOption> read(std::vector<std::string> words,
                                         const std::function<void(Command&)>& declare,
                                         PathChange change = {});

    Command subcommand(const std::string& name, const std::string& summary);
    /// What to do if this is the command given. It returns the exit status.
    void action(std::function<int()> obey);
    /// Text for the end of --help.
    void footer(const std::string& text);

    /// A place for the options' values that lasts as long as the action does.
    template <class Values>
    Values& keep() {
        const auto values = std::make_shared<Values>();
        state_->kept.push_back(values);
        return *values;
    }

    bool has_option(const std::string& name) const;

    void flag(const std::string& names, bool& value, const std::string& help);
    void flag(const std::string& names, const std::string& help, std::function<void()> take);
    Option file(const std::string& names, std::string& path, const std::string& help);
    Option list(const std::string& names, std::vector<std::string>& values,
                const std::string& help);
    /// For a subcommand of the program itself: whatever follows "--", left unread.
    void words_after_dashes(std::vector<std::string>& words);
    /// `take` may throw BadInput, to whose message the option's name is added.
    Option option(const std::string& names, const std::string& help,
                  std::function<void(const std::string&)> take);

    template <class Integer>
    Option integer(const std::string& names, Integer& value, std::int64_t least, std::int64_t most,
                   const std::string& help) {
        return option(names, help,
                      [&value, least, most](const std::string& text) {
                          value = static_cast<Integer>(parse_integer(text, least, most));
                      })
            .value_name("N");
    }

    /// `words` are the names of the enumeration's values, in order.
    template <class Enumeration>
    Option choice(const std::string& names, Enumeration& value,
                  const std::vector<std::string>& words, const std::string& help) {
        return option(names, help,
                      [&value, words](const std::string& text) {
                          value = static_cast<Enumeration>(parse_choice(text, words));
                      })
            .value_name(alternatives(words));
    }

    /// These throw BadInput.
    static std::int64_t parse_integer(const std::string& text, std::int64_t least,
                                      std::int64_t most);
    static double parse_real(const std::string& text, double least, double most);
    static int parse_choice(const std::string& text, const std::vector<std::string>& words);
    /// "a|b|c"
    static std::string alternatives(const std::vector<std::string>& words);

private:
    struct State {
        std::vector<std::shared_ptr<void>> kept;
        std::function<int()> chosen;
        std::vector<std::string> words; ///< Of the command line, still to be read.
        PathChange change_path;
    };

    Command(CLI::App& app, State& state) : app_(&app), state_(&state) {}

    CLI::App* app_;
    State* state_;
};

} // namespace mercury::options
