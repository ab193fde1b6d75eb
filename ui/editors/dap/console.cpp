#include "ui/editors/dap/console.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

constexpr double lines_a_second = 2'000;
/// How far ahead of that rate the editor may be sent. A short printout never waits.
constexpr double lines_in_hand = 500;
/// The editor lays out a line afresh whenever it grows, so a longer one is broken.
constexpr std::size_t longest_line = 2'000;

/// What a byte costs the editor, in lines. A long line is wrapped into many.
double cost_of(char byte) {
    return byte == '\n' ? 1 : 1.0 / 100;
}

bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

} // namespace

void Console::follow(const debugger::Output& output, bool shown) {
    const std::uint64_t first = std::exchange(rows_seen_, output.row_count());
    if (shown && first < output.rows_forgotten) {
        say("console", fmt::format("({} rows of tape came too fast to be kept.)\n",
                                   output.rows_forgotten - first));
    }
    waiting_ += shown ? output.from(first).text() : "";
}

void Console::release(debugger::Seconds elapsed) {
    owed_ = std::max(owed_ - elapsed.count() * lines_a_second, 0.0);
    std::size_t count = 0;
    while (count < waiting_.size() &&
           (owed_ < lines_in_hand || !starts_character(waiting_[count]))) {
        owed_ += cost_of(waiting_[count++]);
    }
    print(std::string_view(waiting_).substr(0, count));
    waiting_.erase(0, count);
}

void Console::catch_up() {
    std::size_t first = waiting_.size();
    for (double cost = 0;
         first > 0 && (cost < lines_in_hand || !starts_character(waiting_[first]));) {
        cost += cost_of(waiting_[--first]);
    }
    if (first > 0) {
        say("console", fmt::format("({} bytes of printout are left out here, so as not to keep "
                                   "you waiting. `mercury run` prints everything.)\n",
                                   first));
    }
    print(std::string_view(waiting_).substr(first));
    waiting_.clear();
}

void Console::print(std::string_view text) {
    std::size_t sent = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (column_ >= longest_line && text[at] != '\n' && starts_character(text[at])) {
            send_("stdout", text.substr(sent, at - sent));
            sent = at;
            say("console", "(The line goes on.)\n");
        }
        column_ = text[at] == '\n' ? 0 : column_ + 1;
    }
    send_("stdout", text.substr(sent));
}

void Console::say(std::string_view category, const std::string& text) {
    if (!text.empty()) {
        send_(category, std::exchange(column_, 0) != 0 ? '\n' + text : text);
    }
}

} // namespace mercury::editors::dap
