// The requests that the adapter obeys. Each table is in a file of its own.
#pragma once

#include "ui/editors/dap/session.hpp"

namespace mercury::editors::dap {

struct Request {
    std::string_view name;
    /// Gives the response's body, or throws BadInput.
    Json (*obey)(Session& session, const Arguments& arguments);
};

std::span<const Request> launch_requests();
std::span<const Request> file_requests();
std::span<const Request> execution_requests();
std::span<const Request> breakpoint_requests();
std::span<const Request> inspect_requests();
std::span<const Request> view_requests();

} // namespace mercury::editors::dap
