#include "ui/editors/lsp/server.hpp"

#include "emu/fault.hpp"
#include "ui/editors/framing.hpp"
#include "ui/editors/lsp/answers.hpp"
#include "ui/editors/lsp/workspace.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::editors {

class LanguageServer::Session {
public:
    std::vector<std::string> receive(std::string_view text) {
        Json id;
        bool is_notification = false;
        std::optional<Refusal> refusal;
        try {
            const Json message = parse(text);
            if (message.contains("id") &&
                (message["id"].is_number() || message["id"].is_string())) {
                id = message["id"];
            }
            if (message.contains("method") && message["method"].is_string()) {
                is_notification = !message.contains("id");
                obey(message, id);
            } else if (!message.contains("result") && !message.contains("error")) {
                throw Refusal{invalid_request, "a message is an object with a method"};
            }
        } catch (const Refusal& thrown) {
            refusal = thrown;
        } catch (const BadInput& error) {
            refusal = {invalid_parameters, error.what()};
        } catch (const Json::exception& error) {
            const std::string_view words = error.what();
            refusal = {invalid_parameters, std::string(words.substr(words.find(' ') + 1))};
        } catch (const std::exception& error) {
            refusal = {internal_error, error.what()};
        }
        if (refusal && is_notification) {
            notify("window/logMessage", {{"type", 1}, {"message", refusal->message}});
        } else if (refusal) {
            send({{"id", id}, {"error", {{"code", refusal->code}, {"message", refusal->message}}}});
        }
        return std::exchange(outgoing_, {});
    }

    bool finished = false;
    bool shut_down = false;

private:
    enum Code {
        parse_error = -32700,
        invalid_request = -32600,
        unknown_method = -32601,
        invalid_parameters = -32602,
        internal_error = -32603,
        not_initialised = -32002,
    };

    struct Refusal {
        int code = internal_error;
        std::string message;
    };

    static Json parse(std::string_view text) {
        try {
            return parse_message(text);
        } catch (const BadInput& error) {
            throw Refusal{parse_error, error.what()};
        }
    }

    static std::string uri_in(const Json& parameters) {
        return parameters.at("textDocument").at("uri").get<std::string>();
    }

    void send(Json message) {
        message["jsonrpc"] = "2.0";
        outgoing_.push_back(to_text(message));
    }

    void notify(std::string_view method, Json parameters) {
        send({{"method", method}, {"params", std::move(parameters)}});
    }

    void obey(const Json& message, const Json& id) {
        const auto& method = message["method"].get_ref<const std::string&>();
        const Json none = Json::object();
        const Json& parameters = message.contains("params") ? message["params"] : none;
        if (!id.is_null()) {
            Json result = answer(method, parameters);
            send({{"id", id}, {"result", std::move(result)}});
        } else if (message.contains("id")) {
            throw Refusal{invalid_request, "an id is a number or a string"};
        } else if (method == "exit") {
            finished = true;
        } else if (abilities_ && !shut_down) {
            take_note(method, parameters);
        }
    }

    Json answer(const std::string& method, const Json& parameters) {
        if (shut_down || (method == "initialize" && abilities_)) {
            throw Refusal{invalid_request, shut_down ? "the server has been shut down"
                                                     : "initialize has come already"};
        }
        if (method == "initialize") {
            abilities_ = lsp::ClientCapabilities::of(parameters);
            return {{"capabilities", lsp::capabilities(*abilities_)},
                    {"serverInfo", {{"name", "mercury"}}}};
        }
        if (!abilities_) {
            throw Refusal{not_initialised, "initialize must come first"};
        }
        if (method == "shutdown") {
            shut_down = true;
            return nullptr;
        }
        if (method == "workspace/executeCommand" && abilities_->applies_edits) {
            if (parameters.at("command").get<std::string>() != lsp::fix_command) {
                throw BadInput(fmt::format("the only command is {}", lsp::fix_command));
            }
            send({{"id", ++requests_sent_},
                  {"method", "workspace/applyEdit"},
                  {"params", {{"edit", parameters.at("arguments").at(0)}}}});
            return nullptr;
        }
        const lsp::Answer respond = lsp::find_answer(method);
        if (respond == nullptr) {
            throw Refusal{unknown_method, fmt::format("there is no method {:.100}", method)};
        }
        const lsp::Analysis* analysis = workspace_.analysis(uri_in(parameters));
        return analysis != nullptr ? respond({*analysis, parameters, *abilities_}) : Json();
    }

    void take_note(const std::string& method, const Json& parameters) {
        if (method == "textDocument/didOpen") {
            const Json& document = parameters.at("textDocument");
            workspace_.open(uri_in(parameters), document.value("languageId", ""),
                            document.at("text").get<std::string>());
            versions_[uri_in(parameters)] = document.value("version", Json());
        } else if (method == "textDocument/didChange") {
            change(uri_in(parameters), parameters.at("contentChanges"));
            versions_[uri_in(parameters)] = parameters["textDocument"].value("version", Json());
        } else if (method == "textDocument/didClose") {
            workspace_.close(uri_in(parameters));
            versions_.erase(uri_in(parameters));
            publish(uri_in(parameters), Json::array());
        } else {
            return;
        }
        for (const std::string& uri : workspace_.refresh()) {
            publish(uri, lsp::diagnostics_of(*workspace_.analysis(uri)));
        }
    }

    /// If any of the changes is wrong, none is made.
    void change(const std::string& uri, const Json& changes) {
        const std::string* old = workspace_.text(uri);
        if (old == nullptr) {
            throw BadInput(fmt::format("{:.200} is not open", uri));
        }
        std::string text = *old;
        for (const Json& each : changes) {
            std::size_t first = 0;
            std::size_t end = text.size();
            if (each.contains("range") && !each["range"].is_null()) {
                first = lsp::byte_offset(text, lsp::read_point(each["range"].at("start")));
                end = lsp::byte_offset(text, lsp::read_point(each["range"].at("end")));
            }
            if (end < first) {
                throw BadInput("a change's range ends before it starts");
            }
            text.replace(first, end - first, each.at("text").get_ref<const std::string&>());
        }
        if (text.size() > largest_message) {
            throw BadInput(fmt::format("a document holds at most {} MB", largest_message >> 20));
        }
        workspace_.change(uri, std::move(text));
    }

    void publish(const std::string& uri, Json diagnostics) {
        Json parameters{{"uri", uri}, {"diagnostics", std::move(diagnostics)}};
        if (const auto version = versions_.find(uri);
            version != versions_.end() && version->second.is_number_integer()) {
            parameters["version"] = version->second;
        }
        notify("textDocument/publishDiagnostics", std::move(parameters));
    }

    std::optional<lsp::ClientCapabilities> abilities_; ///< Absent until `initialize`.
    lsp::Workspace workspace_;
    std::map<std::string, Json> versions_;
    std::vector<std::string> outgoing_;
    std::int64_t requests_sent_ = 0;
};

LanguageServer::LanguageServer() : session_(std::make_unique<Session>()) {}
LanguageServer::LanguageServer(LanguageServer&&) noexcept = default;
LanguageServer& LanguageServer::operator=(LanguageServer&&) noexcept = default;
LanguageServer::~LanguageServer() = default;

std::vector<std::string> LanguageServer::receive(std::string_view message) {
    return session_->receive(message);
}

bool LanguageServer::finished() const {
    return session_->finished;
}

bool LanguageServer::shut_down() const {
    return session_->shut_down;
}

} // namespace mercury::editors
