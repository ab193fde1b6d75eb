#include "ui/editors/lsp/document.hpp"

#include "emu/support/unicode.hpp"
#include "ui/editors/columns.hpp"

#include <algorithm>

namespace mercury::editors::lsp {

using namespace std::string_view_literals;

std::size_t byte_offset(std::string_view text, Point point) {
    std::size_t at = 0;
    for (int line = 0; line < point.line && at < text.size(); ++line) {
        at = std::min(text.find_first_of("\r\n", at), text.size() - 1);
        at += text.substr(at).starts_with("\r\n") ? 2 : 1;
    }
    const std::u32string line = decode_utf8(text.substr(at, text.find_first_of("\r\n", at) - at));
    const auto characters = static_cast<std::size_t>(column_at(line, point.character) - 1);
    return at + encode_utf8(line.substr(0, characters)).size();
}

std::span<const Token> Line::statement() const {
    std::span<const Token> rest = tokens;
    if (rest.size() >= 2 && rest[0].defines && rest[1].kind == Token::Kind::label &&
        rest[1].spelling.empty() && rest[0].kind == Token::Kind::label) {
        rest = rest.subspan(2);
    }
    while (!rest.empty() && (rest[0].kind == Token::Kind::comment || rest[0].spelling == "?")) {
        rest = rest.subspan(1);
    }
    return rest.first(rest.size() -
                      (!rest.empty() && rest.back().kind == Token::Kind::comment ? 1 : 0));
}

std::string Line::statement_text() const {
    const std::span<const Token> own = statement();
    return own.empty() ? "" : between(own.front().first, own.back().end);
}

const Token* Line::token_at(int column) const {
    const Token* found = nullptr;
    for (const Token& token : tokens) {
        // At the edge of a name and a sign or bracket, the name is meant.
        const bool slight = token.kind == Token::Kind::sign || token.spelling.empty();
        if (token.first <= column && column <= token.end &&
            (found == nullptr || !slight || found->kind == Token::Kind::sign)) {
            found = &token;
        }
    }
    return found;
}

std::string Line::between(int first, int end) const {
    const auto index = [this](int column) {
        return std::min(static_cast<std::size_t>(std::max(column, 1) - 1), text.size());
    };
    return encode_utf8(
        std::u32string_view(text).substr(0, index(std::max(first, end))).substr(index(first)));
}

Document::Document(std::string_view text, Language language) : language_(language) {
    Point start;
    if (text.starts_with(byte_order_mark)) {
        text.remove_prefix(byte_order_mark.size());
        start.character = 1;
    }
    text = text.substr(0, text.find_last_not_of("\0\x1A"sv) + 1);
    Colourer colourer(language);
    for (bool more = true; more;) {
        SavedLine saved = take_saved_line(text);
        if (source_.size() + saved.text.size() > most_bytes || lines_.size() == most_lines) {
            cut_short_ = true;
            saved = {};
        }
        more = !saved.end.empty();
        Line line{decode_utf8(saved.text), {}, colourer.at_program()};
        line.tokens = colourer.next_line(line.text);
        const int units = utf16_offset(line.text, line.end());
        wide_.push_back(units != static_cast<int>(line.text.size()));
        starts_.push_back(start);
        lines_.push_back(std::move(line));
        if (more || !saved.text.empty()) {
            source_.append(saved.text) += '\n';
        }
        // To an editor, CR CR LF ends two lines, and Unicode's separators end none.
        const int ended = saved.end == "\r\r\n" ? 2 : more && saved.end.size() <= 2 ? 1 : 0;
        line_end_ = start.line == 0 && ended == 1 ? saved.end : line_end_;
        start = {start.line + ended, ended == 0 ? start.character + units + 1 : 0};
    }
}

std::size_t Document::index_of(int number) const {
    return static_cast<std::size_t>(std::clamp(number, 1, line_count()) - 1);
}

Point Document::point(Position position) const {
    const std::size_t index = index_of(position.line);
    const std::u32string& text = lines_[index].text;
    const int last = lines_[index].end();
    const int column = position.line > line_count() ? last : std::clamp(position.column, 1, last);
    return {starts_[index].line,
            starts_[index].character + (wide_[index] ? utf16_offset(text, column) : column - 1)};
}

Position Document::position(Point point) const {
    const auto after = std::upper_bound(starts_.begin() + 1, starts_.end(), point);
    const Point start = *(after - 1);
    const int number = static_cast<int>(after - starts_.begin());
    const Line& found = line(number);
    return {0, number,
            point.line > start.line ? found.end()
                                    : column_at(found.text, point.character - start.character)};
}

} // namespace mercury::editors::lsp
