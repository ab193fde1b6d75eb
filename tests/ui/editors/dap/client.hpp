// A client of the debug adapter, which keeps what an editor or the page would show.
#pragma once

#include "tests/support/catch.hpp"
#include "ui/editors/dap/adapter.hpp"

#include <nlohmann/json.hpp>
#include <set>

namespace mercury::testing {

using Json = nlohmann::json;

inline Json text_file(std::string_view text, std::string_view name = "p.mer") {
    return {{"name", name}, {"text", text}};
}

class DapClient {
public:
    explicit DapClient(std::shared_ptr<const job::Files> files = {}) : adapter(std::move(files)) {}

    /// The response to a message.
    Json raw(std::string_view message) {
        const std::vector<std::string> replies = adapter.receive(message);
        take(replies);
        return Json::parse(replies.at(0));
    }
    Json send(std::string_view command, const Json& arguments = Json::object()) {
        return raw(Json{
            {"seq", ++sent_}, {"type", "request"}, {"command", command}, {"arguments", arguments}}
                       .dump());
    }
    /// The body of a response that must succeed.
    Json ask(std::string_view command, const Json& arguments = Json::object()) {
        const Json response = send(command, arguments);
        INFO(response.dump());
        REQUIRE(response["success"] == true);
        return response["body"];
    }
    /// The message of one that must fail.
    std::string refusal(std::string_view command, const Json& arguments = Json::object()) {
        const Json response = send(command, arguments);
        REQUIRE(response["success"] == false);
        return response["message"];
    }
    void advance() { take(adapter.advance()); }
    /// Asks, and runs until the machine rests. Gives the last `stopped`.
    Json move(std::string_view command, const Json& arguments = Json::object()) {
        ask(command, arguments);
        while (adapter.running()) {
            advance();
        }
        return last.contains("stopped") ? last["stopped"] : Json();
    }
    /// Launches a program that then waits before its first statement.
    void enter(std::string_view program, Json arguments = Json::object()) {
        ask("configurationDone");
        arguments.emplace("program", text_file(program));
        arguments.emplace("stopOnEntry", true);
        move("launch", arguments);
    }
    /// The same, as the page does it.
    void enter_page(std::string_view program, Json arguments = Json::object()) {
        arguments.update({{"states", true}, {"stopAtEnd", true}});
        enter(program, arguments);
    }

    Json break_at(const Json& breakpoints, std::string_view path = "p.mer") {
        return ask("setBreakpoints",
                   {{"source", {{"path", path}}}, {"breakpoints", breakpoints}})["breakpoints"];
    }
    int line() { return ask("stackTrace")["stackFrames"][0]["line"]; }
    std::string value(std::string_view expression) {
        return ask("evaluate", {{"expression", expression}})["result"];
    }
    Json& state() { return last["mercury/state"]; }

    editors::DebugAdapter adapter;
    std::vector<std::string> order;            ///< The commands answered and the events.
    std::map<std::string, Json> last;          ///< The latest body of each event.
    std::map<std::string, std::string> output; ///< By category.
    std::string paper;
    std::multiset<std::pair<int, int>> plot;

private:
    void take(const std::vector<std::string>& messages) {
        for (const std::string& text : messages) {
            const Json message = Json::parse(text);
            if (message["seq"] != ++received_) {
                FAIL("out of sequence: " << text);
            }
            order.push_back(message.value("event", message.value("command", "")));
            if (message["type"] == "event") {
                take_event(order.back(), message["body"]);
            }
        }
    }
    void take_event(const std::string& event, const Json& body) {
        last[event] = body;
        if (event == "output") {
            output[body["category"]] += body["output"].get<std::string>();
        }
        if (body.contains("paper")) {
            paper = body["paper"]["reset"] == true ? "" : paper;
            paper += body["paper"]["text"].get<std::string>();
        }
        if (body.contains("plot")) {
            if (body["plot"]["reset"] == true) {
                plot.clear();
            }
            const Json& points = body["plot"]["points"];
            for (std::size_t at = 0; at < points.size(); at += 2) {
                plot.emplace(points[at], points[at + 1]);
            }
        }
    }

    int sent_ = 0;
    int received_ = 0;
};

} // namespace mercury::testing
