// The engine of the web page and of the VS Code extension: both editor services, as functions from
// a string to a string. docs/protocol.md describes them.
#include "emu/assembler.hpp"
#include "emu/processor.hpp"
#include "ui/editors/dap/adapter.hpp"
#include "ui/editors/lsp/server.hpp"
#include "ui/web/engine/host_files.hpp"

#include <emscripten/bind.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <memory>

namespace {

/// Each call of createEngine() has a memory of its own, and so one of each of these.
mercury::editors::LanguageServer server;
auto adapter = std::make_unique<mercury::editors::DebugAdapter>();

std::string json_array(const std::vector<std::string>& messages) {
    return fmt::format("[{}]", fmt::join(messages, ","));
}

std::string lsp(const std::string& message) {
    return json_array(server.receive(message));
}

std::string dap(const std::string& message) {
    return json_array(adapter->receive(message));
}

std::string advance() {
    return json_array(adapter->advance());
}

int milliseconds_to_wait() {
    return adapter->running() ? static_cast<int>(adapter->wait().count()) : -1;
}

void use_disk(emscripten::val disk, std::string folder) {
    adapter = std::make_unique<mercury::editors::DebugAdapter>(
        std::make_shared<mercury::web::HostFiles>(std::move(disk)), std::move(folder));
}

/// A browser compiles a function well only once it has seen it busy. A millisecond of orders now
/// has that done in the background, before the first run.
void warm_processor() {
    const mercury::Assembly loop = mercury::assemble("121 1 (1\n590 v1\n");
    mercury::Machine machine;
    machine.core = loop.core;
    machine.registers.control = loop.start;
    mercury::run(machine, {100'000});
}

} // namespace

EMSCRIPTEN_BINDINGS(engine) {
    warm_processor();
    emscripten::function("lsp", lsp);
    emscripten::function("dap", dap);
    emscripten::function("advance", advance);
    emscripten::function("wait", milliseconds_to_wait);
    emscripten::function("useDisk", use_disk);
}
