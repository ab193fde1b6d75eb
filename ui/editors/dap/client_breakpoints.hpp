// The breakpoints as the client asked for them. They outlive a run, and are placed in each.
#pragma once

#include "ui/editors/dap/launch.hpp"
#include "ui/shared/debugger/debugger.hpp"

namespace mercury::editors::dap {

struct ClientBreakpoint {
    enum class Kind { line, order, value, transfer };

    Kind kind = Kind::line;
    std::string what; ///< A file's path, an address or a value's name.
    int number = 0;   ///< A line, from 1; or how many orders beyond the address.
    std::string condition{};
};

class ClientBreakpoints {
public:
    /// Takes the place of all of that kind, or for lines of all in that file. Gives each as the
    /// protocol's Breakpoint. With no engine, a line is tried on the file as it stands.
    Json replace(ClientBreakpoint::Kind kind, const std::string& path,
                 std::vector<ClientBreakpoint> breakpoints, debugger::Debugger* engine,
                 const ClientPaths& paths, int first_line);
    /// In a fresh engine, or none. Gives those of which the client has been told otherwise.
    std::vector<Json> place_all(debugger::Debugger* engine, const ClientPaths& paths,
                                int first_line);

    /// These take the engine's number for a breakpoint.
    std::optional<int> id_of(int number) const;
    std::string_view reason_for(int number) const;

private:
    struct Entry {
        ClientBreakpoint breakpoint;
        int id = 0;
        int number = 0; ///< The engine's, or 0 if it has no place there.
        Json told{};
    };

    const Entry* find(int number) const;

    std::vector<Entry> entries_;
    int last_id_ = 0;
};

/// The protocol counts addresses in bytes, and we count an order as one. Throws BadInput.
int parse_reference(const std::string& reference);
std::string reference_to(int address);

} // namespace mercury::editors::dap
