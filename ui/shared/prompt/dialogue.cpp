#include "ui/shared/prompt/dialogue.hpp"

#include "autocode/syntax/data_section.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/prompt/entries.hpp"

#include <utility>

namespace mercury::prompt {
namespace {

using InputKind = Dialogue::Input::Kind;

constexpr std::pair<std::u32string_view, InputKind> prompt_commands[] = {
    {U"quit", InputKind::quit},   {U"exit", InputKind::quit}, {U"bye", InputKind::quit},
    {U"time", InputKind::time},   {U"vars", InputKind::vars}, {U"cancel", InputKind::cancel},
    {U"reset", InputKind::reset}, {U"new", InputKind::reset}, {U"clear", InputKind::reset},
};

/// None of these words is a statement, so the colon is not needed.
InputKind command_in(std::u32string_view words) {
    const bool colon = words.starts_with(U':');
    std::u32string_view word = words.substr(colon ? 1 : 0);
    word = word.substr(0, word.find_last_not_of(U"()?!;.") + 1);
    for (const auto& [name, kind] : prompt_commands) {
        if (word == name) {
            return kind;
        }
    }
    if (words == U":q") {
        return InputKind::quit;
    }
    return colon || words == U"?" || words.starts_with(U"help") ? InputKind::help
                                                                : InputKind::program;
}

/// `2.5  -1  3e+2`, but not `2+2` or `2 - 1`.
bool is_numbers(const autocode::Scanner& line) {
    const std::u32string_view text = line.rest();
    if (text.find_first_not_of(U"0123456789.,+-e") != std::u32string_view::npos ||
        line.peek() == U'e') {
        return false;
    }
    const auto spaced = [&](std::size_t at) {
        return line.position(at).column > line.position(at - 1).column + 1;
    };
    for (std::size_t at = 1; at < text.size(); ++at) {
        const bool sign = text[at] == U'+' || text[at] == U'-';
        if (sign && is_digit(text[at - 1]) && (!spaced(at) || spaced(at + 1))) {
            return false;
        }
    }
    return true;
}

} // namespace

Dialogue::Input Dialogue::next(const std::string& prompt) {
    while (held_.empty()) {
        if (!listen(section_ == Section::ahead ? "data> " : prompt, false) && held_.empty()) {
            return {InputKind::quit};
        }
    }
    Input input = std::move(held_.front());
    held_.pop_front();
    return input;
}

std::optional<std::string> Dialogue::next_data(bool ask) {
    while (data_.empty()) {
        if (!ask) {
            return std::nullopt;
        }
        if (!listen("data> ", true)) {
            std::erase_if(held_, [](const Input& each) {
                return each.kind != InputKind::quit && each.kind != InputKind::reset;
            });
            return std::nullopt;
        }
    }
    std::string line = std::move(data_.front());
    data_.pop_front();
    return line;
}

bool Dialogue::listen(const std::string& prompt, bool reading) {
    std::optional<std::string> text = terminal_.read(prompt);
    if (!text) {
        return false;
    }
    ++lines_;
    const autocode::Scanner line(*text, {});
    // Someone at a terminal who types help or quit among data means it.
    const bool verbatim = words_next_ || (section_ == Section::ahead && !terminal_.interactive);
    const InputKind kind =
        verbatim && line.peek() != U':' ? InputKind::program : command_in(line.rest());
    if (kind == InputKind::help) {
        terminal_.say(prompt_help);
    } else if (kind != InputKind::program) {
        held_.push_back({kind});
        if (kind == InputKind::reset) {
            data_.clear();
        }
        if (kind == InputKind::cancel || kind == InputKind::quit || kind == InputKind::reset) {
            section_ = Section::none;
            words_next_ = false;
            return false;
        }
    } else if (std::exchange(words_next_, false)) {
        held_.push_back({kind, std::move(*text), lines_});
    } else if (autocode::is_arrow_line(*text)) {
        section_ = section_ != Section::none ? Section::none
                   : reading                 ? Section::asked
                                             : Section::ahead;
    } else if (section_ == Section::ahead) {
        data_.push_back(std::move(*text));
    } else if (line.done()) {
        return !(reading && terminal_.interactive && text->empty() && held_.empty());
    } else {
        sort_line(std::move(*text), reading);
    }
    return true;
}

void Dialogue::sort_line(std::string text, bool reading) {
    const LoneLine lone(text);
    const autocode::Scanner line(text, {});
    const bool numbers = is_numbers(line);
    const bool statement =
        lone.sound || line.rest().find_first_of(U"=≈") != std::u32string_view::npos;
    // 620, 1 could be either. In the midst of a program it is an order.
    const bool only_data_is_due = reading && (held_.empty() || section_ == Section::asked);
    const bool data_may_come = reading || section_ == Section::asked;
    if (only_data_is_due ? numbers || !statement : data_may_come && numbers && !statement) {
        data_.push_back(std::move(text));
        return;
    }
    if (reading && held_.empty() && terminal_.interactive) {
        terminal_.say("A read is waiting. The program will go on when it has its data: type -> and "
                      "then the numbers.\n");
    }
    section_ = Section::none;
    words_next_ = lone.statement && lone.statement->as<autocode::Text>() != nullptr;
    held_.push_back({InputKind::program, std::move(text), lines_});
}

} // namespace mercury::prompt
