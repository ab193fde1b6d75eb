// The teleprinter, in an editor's debug console.
//
// VS Code shows about 4,000 lines a second. If it is sent more it falls behind, and then does not
// see that the run has paused. So text waits here, and the machine waits until it has been sent.
#pragma once

#include "ui/shared/debugger/pace.hpp"

#include <functional>
#include <utility>

namespace mercury::editors::dap {

class Console {
public:
    /// Sends one `output` event.
    using Send = std::function<void(std::string_view category, std::string_view text)>;

    /// Let the machine punch no more than this before the next follow().
    static constexpr std::uint64_t rows_at_once = 1'000;

    explicit Console(Send send) : send_(std::move(send)) {}

    /// Takes what has been printed since the last call, or passes over it if it is not to be shown.
    void follow(const debugger::Output& output, bool shown);
    bool behind() const { return !waiting_.empty(); }
    /// Sends as much as the editor can take, `elapsed` after the last call.
    void release(debugger::Seconds elapsed);
    /// Sends the rest now. If that is a great deal, only its end is sent, after a note.
    void catch_up();

    /// A message of our own, which starts a line.
    void say(std::string_view category, const std::string& text);

private:
    void print(std::string_view text);

    Send send_;
    std::uint64_t rows_seen_ = 0;
    std::string waiting_;
    double owed_ = 0;        ///< The lines sent that the editor may not yet have shown.
    std::size_t column_ = 0; ///< In bytes.
};

} // namespace mercury::editors::dap
