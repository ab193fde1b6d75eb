// The Debug Adapter Protocol, as a function from messages to messages. It does no I/O of its own,
// so that an editor and the web page are served alike. docs/protocol.md has our additions.
#pragma once

#include "ui/shared/job/files.hpp"

#include <chrono>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace mercury::editors {

namespace dap {
class Session;
}

class DebugAdapter {
public:
    /// Paths are read from `files`, which is never written. A relative one starts at `folder`.
    explicit DebugAdapter(std::shared_ptr<const job::Files> files = {}, std::string folder = {});
    DebugAdapter(const DebugAdapter&) = delete;
    DebugAdapter& operator=(const DebugAdapter&) = delete;
    ~DebugAdapter();

    /// Takes one message, without its header, and gives the response and any events.
    std::vector<std::string> receive(std::string_view message);
    /// Whether the client has disconnected.
    bool finished() const;

    /// Whether advance() has work to do.
    bool running() const;
    /// How long until that work is due: nothing, unless the run is paced.
    std::chrono::milliseconds wait() const;
    /// Runs for about a hundredth of a second at most, and gives any events.
    std::vector<std::string> advance();

private:
    std::unique_ptr<dap::Session> session_;
};

} // namespace mercury::editors
