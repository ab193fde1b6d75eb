#include "ui/cli/editor_commands.hpp"

#include "ui/editors/dap/adapter.hpp"
#include "ui/editors/framing.hpp"
#include "ui/editors/lsp/server.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/real_files.hpp"

#include <array>
#include <cerrno>
#include <chrono>
#include <filesystem>
#include <poll.h>
#include <unistd.h>

namespace mercury::cli {
namespace {

constexpr std::chrono::milliseconds for_ever{-1};

void send_to_editor(const std::vector<std::string>& messages) {
    for (const std::string& message : messages) {
        host::write_output(editors::framed(message));
    }
}

/// Gives the server the messages that have come, waiting at most `patience` for some bytes. False
/// once the server has finished or the editor has gone.
template <class Server>
bool attend_to_editor(Server& server, editors::FrameDecoder& decoder,
                      std::chrono::milliseconds patience) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (const int ready = poll(&input, 1, static_cast<int>(patience.count())); ready <= 0) {
        return ready == 0 || errno == EINTR;
    }
    std::array<char, 65536> bytes;
    const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
    if (count <= 0) {
        return count < 0 && (errno == EINTR || errno == EAGAIN);
    }
    for (const std::string& message :
         decoder.feed({bytes.data(), static_cast<std::size_t>(count)})) {
        send_to_editor(server.receive(message));
        if (server.finished()) {
            return false;
        }
    }
    return true;
}

int serve_language() {
    editors::LanguageServer server;
    editors::FrameDecoder decoder;
    while (attend_to_editor(server, decoder, for_ever)) {
    }
    return server.shut_down() ? 0 : 1;
}

/// Input is looked at between the slices of a run, so that an endless loop can be paused.
int serve_debugger() {
    std::error_code no_folder;
    editors::DebugAdapter adapter(host::real_files(),
                                  std::filesystem::current_path(no_folder).string());
    editors::FrameDecoder decoder;
    while (attend_to_editor(adapter, decoder, adapter.running() ? adapter.wait() : for_ever)) {
        if (adapter.running()) {
            send_to_editor(adapter.advance());
        }
    }
    return 0;
}

void add_protocol(options::Command& mercury, const std::string& name, const std::string& summary,
                  int (*serve)()) {
    options::Command command = mercury.subcommand(name, summary);
    command.flag("--stdio", command.keep<bool>(),
                 "Use standard input and output, as is done anyway; some editors pass this");
    command
        .option("--clientProcessId",
                "The editor's process, which some pass; the server ends when its input closes",
                [](const std::string&) {})
        .value_name("N");
    command.footer("An editor starts this command, and talks to it on standard input and output.");
    command.action(serve);
}

} // namespace

void add_editor_commands(options::Command& mercury) {
    add_protocol(mercury, "lsp", "Serve an editor by the Language Server Protocol", serve_language);
    add_protocol(mercury, "dap", "Serve an editor by the Debug Adapter Protocol", serve_debugger);
}

} // namespace mercury::cli
