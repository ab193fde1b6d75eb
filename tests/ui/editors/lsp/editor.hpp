// A small editor for tests: it keeps its text in UTF-16, as real ones do, and talks only in JSON.
#pragma once

#include "emu/support/unicode.hpp"
#include "tests/support/catch.hpp"
#include "ui/editors/json.hpp"
#include "ui/editors/lsp/server.hpp"

#include <map>

namespace mercury::testing {

using editors::Json;

inline std::u16string to_utf16(std::string_view text) {
    std::u16string units;
    for (char32_t character : decode_utf8(text)) {
        if (character > 0xFFFF) {
            units += static_cast<char16_t>(0xD7C0 + (character >> 10));
            character = 0xDC00 + (character & 0x3FF);
        }
        units += static_cast<char16_t>(character);
    }
    return units;
}

inline std::string from_utf16(std::u16string_view units) {
    std::u32string text;
    for (const char16_t unit : units) {
        if (unit >= 0xDC00 && unit <= 0xDFFF && !text.empty()) {
            text.back() = ((text.back() - 0xD7C0) << 10) + (unit & 0x3FFU);
        } else {
            text += unit;
        }
    }
    return encode_utf8(text);
}

class Editor {
public:
    /// A ‸ in the text is taken out, and is where the caret stands.
    explicit Editor(std::string_view text, const std::string& name = "test.mer",
                    const Json& abilities = Json::object()) {
        Json all{{"codeAction", {{"codeActionLiteralSupport", Json::object()}}}};
        all.update(abilities);
        greeting = ask("initialize", {{"capabilities", {{"textDocument", all}}}});
        open(text, name);
    }

    void open(std::string_view text, const std::string& name) {
        uri = "file:///" + name;
        text_ = to_utf16(text);
        if (const std::size_t mark = text_.find(u'‸'); mark != std::u16string::npos) {
            text_.erase(mark, 1);
            caret = point_at(mark);
        }
        tell("textDocument/didOpen",
             {{"textDocument", {{"uri", uri}, {"version", 1}, {"text", from_utf16(text_)}}}});
    }

    void tell(const std::string& method, const Json& parameters) {
        for (const std::string& text :
             server.receive(Json{{"method", method}, {"params", parameters}}.dump())) {
            const Json message = Json::parse(text);
            INFO(text);
            REQUIRE(message["method"] == "textDocument/publishDiagnostics");
            published[message["params"]["uri"]] = message["params"]["diagnostics"];
        }
    }

    Json ask(const std::string& method, const Json& parameters) {
        const auto replies =
            server.receive(Json{{"id", 1}, {"method", method}, {"params", parameters}}.dump());
        if (replies.size() != 1 || !Json::parse(replies[0]).contains("result")) {
            FAIL(method << " gave " << Json(replies).dump());
        }
        return Json::parse(replies[0])["result"];
    }

    /// A request about this document, at the caret.
    Json at_caret(const std::string& method, Json parameters = Json::object()) {
        parameters["textDocument"] = {{"uri", uri}};
        parameters["position"] = caret;
        return ask("textDocument/" + method, parameters);
    }

    const Json& diagnostics() { return published.at(uri); }
    Json fixes() {
        return at_caret("codeAction",
                        {{"range", {{"start", point_at(0)}, {"end", point_at(text_.size())}}}});
    }
    std::string text() const { return from_utf16(text_); }

    std::string text_of(const Json& range) const {
        const std::size_t first = offset_of(range["start"]);
        return from_utf16(text_.substr(first, offset_of(range["end"]) - first));
    }

    /// Makes the edits, and tells the server of them as changes to ranges.
    void apply(const Json& edits) {
        Json changes = Json::array();
        for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
            const Json& range = (*edit)["range"];
            const std::size_t first = offset_of(range["start"]);
            text_.replace(first, offset_of(range["end"]) - first,
                          to_utf16((*edit)["newText"].get<std::string>()));
            changes.push_back({{"range", range}, {"text", (*edit)["newText"]}});
        }
        tell("textDocument/didChange",
             {{"textDocument", {{"uri", uri}}}, {"contentChanges", changes}});
    }

    /// Each coloured piece, as "type:text".
    std::vector<std::string> colours() {
        const Json& types =
            greeting["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        const std::vector<int> data = at_caret("semanticTokens/full")["data"];
        std::vector<std::string> pieces;
        int line = 0;
        int character = 0;
        int end = 0;
        for (std::size_t at = 0; at < data.size(); at += 5) {
            line += data[at];
            character = data[at + 1] + (data[at] == 0 ? character : 0);
            if (data[at + 2] <= 0 || data[at] < 0 || (data[at] == 0 && character < end)) {
                FAIL("an empty or overlapping token on line " << line + 1 << " of\n" << text());
            }
            end = character + data[at + 2];
            pieces.push_back(
                types.at(data[at + 3]).get<std::string>() + ":" +
                text_of({{"start", point(line, character)}, {"end", point(line, end)}}));
        }
        return pieces;
    }

    static Json point(int line, int character) {
        return {{"line", line}, {"character", character}};
    }

    Json point_at(std::size_t offset) const {
        int line = 0;
        std::size_t start = 0;
        for (std::size_t next = next_line(0); next <= offset; next = next_line(next)) {
            ++line;
            start = next;
        }
        return point(line, static_cast<int>(offset - start));
    }

    editors::LanguageServer server;
    Json greeting;
    std::string uri;
    Json caret = point(0, 0);
    std::map<std::string, Json> published;

private:
    std::size_t next_line(std::size_t from) const {
        const std::size_t end = text_.find_first_of(u"\r\n", from);
        return end == text_.npos ? end : end + (text_.compare(end, 2, u"\r\n") == 0 ? 2 : 1);
    }

    std::size_t offset_of(const Json& place) const {
        std::size_t start = 0;
        for (int line = place["line"]; line > 0 && start != text_.npos; --line) {
            start = next_line(start);
        }
        const auto character = place["character"].get<std::size_t>();
        if (start == text_.npos ||
            start + character > std::min(text_.find_first_of(u"\r\n", start), text_.size())) {
            FAIL(place.dump() << " is outside\n" << text());
        }
        return start + character;
    }

    std::u16string text_;
};

} // namespace mercury::testing
