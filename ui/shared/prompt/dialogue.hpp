// Sorts what is typed at the prompt into commands, program and data.
//
// A listing has its data last, but the prompt obeys a read at once. So while a read waits, lines of
// program are held back, and are handed over after the data has come.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace mercury::prompt {

inline constexpr std::string_view prompt_help =
    R"(Type Autocode. A statement is obeyed at once, a cycle at its repeat, a forward jump at its
label, and chapter 0 at its close. Other chapters are kept for down and across.
  y = F sqrt(2) ?   assign, and print what is assigned
  y?   2 + 2        show a value, and change nothing
  x -> 20           reserve x0 to x20, or enlarge x to that and keep its values
  read (x)          wait for data: a line of numbers, or -> and then lines of them
  :time             show, or stop showing, the machine time of each entry
  :vars             show the variables and indices that are not zero
  :reset            start afresh: forget every value, reservation, label and chapter
  :cancel           drop an unfinished entry (so does Ctrl-C)
  :help, :quit      this; leave (so do end and Ctrl-D). The colons may be left out
)";

class Dialogue {
public:
    struct Terminal {
        /// Shows the prompt and reads a line. Nothing, at the end of input.
        std::function<std::optional<std::string>(const std::string&)> read;
        std::function<void(std::string_view)> say;
        bool interactive = false;
    };
    struct Input {
        enum class Kind { program, help, quit, time, vars, cancel, reset };

        Kind kind = Kind::program;
        std::string text{};
        int number = 0; ///< Of the line, from 1.
    };

    explicit Dialogue(Terminal terminal) : terminal_(std::move(terminal)) {}

    /// The next command or line of program. The end of input is a quit, and help has been given.
    Input next(const std::string& prompt);
    /// The next line of data. With `ask`, it waits for one; if none comes, the program that was
    /// held back is dropped.
    std::optional<std::string> next_data(bool ask);
    void drop_held() { held_.clear(); }

private:
    enum class Section {
        none,
        ahead, ///< An arrow has come before any read, and all is data until the next.
        asked, ///< One has come while a read waited. A statement also ends this.
    };

    /// Reads a line and puts it where it belongs. Returns whether a read should go on waiting.
    bool listen(const std::string& prompt, bool reading);
    void sort_line(std::string text, bool reading);

    Terminal terminal_;
    std::deque<Input> held_;
    std::deque<std::string> data_;
    Section section_ = Section::none;
    bool words_next_ = false; ///< Those of a caption or a title.
    int lines_ = 0;
};

} // namespace mercury::prompt
