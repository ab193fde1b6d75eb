// The requests that the adapter obeys. Each table is in a file of its own.
#pragma once

#include "ui/editors/dap/session.hpp"

namespace mercury::editors::dap {

struct Request {
    std::string_view name;
    /// Gives the response's body, or throws BadInput.
    Json (*obey)(Session& session, const Arguments& arguments);
};

std::span<const Request> launching_requests();
std::span<const Request> filing_requests();
std::span<const Request> moving_requests();
std::span<const Request> stopping_requests();
std::span<const Request> looking_requests();
std::span<const Request> viewing_requests();

} // namespace mercury::editors::dap
