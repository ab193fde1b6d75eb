#include "ui/editors/dap/adapter.hpp"

#include "ui/editors/dap/requests.hpp"

#include <fmt/format.h>

namespace mercury::editors {
namespace {

/// The numbers of the errors, which the protocol leaves to us.
enum class ErrorCode { malformed = 1, unknown_request, cannot_obey, internal };

const dap::Request* find_request(std::string_view name) {
    for (const std::span<const dap::Request> table :
         {dap::launch_requests(), dap::file_requests(), dap::execution_requests(),
          dap::breakpoint_requests(), dap::inspect_requests(), dap::view_requests()}) {
        for (const dap::Request& request : table) {
            if (request.name == name) {
                return &request;
            }
        }
    }
    return nullptr;
}

/// The words go in as a variable, since a client would take braces in a format for one.
void refuse_request(Json& response, ErrorCode why, std::string_view words) {
    response["success"] = false;
    response["message"] = words;
    response["body"] = {{"error",
                         {{"id", static_cast<int>(why)},
                          {"format", "{_reason}"},
                          {"variables", {{"_reason", words}}}}}};
}

Json answer_request(dap::Session& session, std::string_view message) {
    Json response{{"type", "response"}, {"request_seq", 0}, {"command", ""}, {"success", true}};
    ErrorCode why = ErrorCode::malformed;
    try {
        const Json parsed = parse_message(message);
        const dap::Arguments envelope(parsed);
        response["request_seq"] = envelope.whole("seq", 0, dap::largest_whole);
        const std::string command = envelope.text("command");
        response["command"] = command;
        if (envelope.text("type") != "request") {
            throw BadInput("the adapter takes only requests");
        }
        why = ErrorCode::unknown_request;
        const dap::Request* request = find_request(command);
        if (request == nullptr) {
            throw BadInput(fmt::format("there is no request '{:.80}'", command));
        }
        why = ErrorCode::cannot_obey;
        Json body = request->obey(session, envelope.object("arguments"));
        response["body"] = body.is_null() ? Json::object() : std::move(body);
    } catch (const BadInput& error) {
        refuse_request(response, why, error.what());
    } catch (const std::exception& error) {
        refuse_request(response, ErrorCode::internal, dap::internal_error(error));
    }
    return response;
}

} // namespace

DebugAdapter::DebugAdapter(std::shared_ptr<const job::Files> files, std::string folder)
    : session_(std::make_unique<dap::Session>(std::move(files), std::move(folder))) {}

DebugAdapter::~DebugAdapter() = default;

std::vector<std::string> DebugAdapter::receive(std::string_view message) {
    return session_->take_messages(answer_request(*session_, message));
}

bool DebugAdapter::finished() const {
    return session_->disconnected;
}

bool DebugAdapter::running() const {
    return session_->running();
}

std::chrono::milliseconds DebugAdapter::wait() const {
    return session_->wait();
}

std::vector<std::string> DebugAdapter::advance() {
    session_->advance();
    return session_->take_messages();
}

} // namespace mercury::editors
