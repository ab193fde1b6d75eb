#include "devices/access/words.hpp"

#include "devices/access/template.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::access {
namespace {

constexpr std::size_t max_template_bytes = 256 * 1024;

constexpr std::array<std::string_view, 17> reserved_words{
    "at",   "cost",     "counts", "else", "except",  "from", "here",  "in",     "insert",
    "next", "previous", "remove", "stay", "through", "to",   "until", "usually"};

/// How many characters the token at the start of `text` has; 0 if none starts there.
std::size_t token_length(std::u32string_view text) {
    if (text.starts_with(U"..")) {
        return 2;
    }
    if (std::u32string_view(U"[]{}()|,=*+").find(text[0]) != std::u32string_view::npos) {
        return 1;
    }
    const bool word = is_letter(text[0]);
    const auto inside = [&](char32_t each) {
        return is_digit(each) || (word && (is_letter(each) || each == U'-'));
    };
    return static_cast<std::size_t>(ranges::find_if_not(text, inside) - text.begin());
}

void split_line(const Source& source, std::string_view line, int number,
                std::vector<Token>& tokens) {
    std::u32string text = decode_utf8(line.substr(0, line.find("//")));
    ranges::transform(text, text.begin(), plain);
    const auto blank = [](char32_t each) { return each <= U' ' || each == invisible; };
    while (!text.empty() && blank(text.back())) {
        text.pop_back();
    }
    for (std::size_t at = 0; at < text.size();) {
        if (blank(text[at])) {
            ++at;
            continue;
        }
        const std::u32string_view rest = std::u32string_view(text).substr(at);
        const bool prose = tokens.size() == 1 && same_name(tokens[0].text, "about");
        const std::size_t length = prose ? rest.size() : token_length(rest);
        const Position position{0, number, static_cast<int>(at) + 1};
        if (length == 0) {
            throw BadText(
                source, {Severity::error, position, "this character means nothing in a template"});
        }
        tokens.push_back(
            {encode_utf8(rest.substr(0, length)), position, at == 0 || blank(text[at - 1])});
        at += length;
    }
}

std::string one_line(const Source& source, const Diagnostic& mistake) {
    const Position& at = mistake.position;
    return fmt::format("{}{}: {}{}{}", source.name,
                       at.line > 0 ? fmt::format(":{}:{}", at.line, at.column) : "",
                       mistake.message, mistake.remedy.empty() ? "" : ". ", mistake.remedy);
}

} // namespace

BadText::BadText(const Source& source, Diagnostic mistake)
    : BadInput(one_line(source, mistake = blame_replaced_bytes({mistake}, {&source, 1}).front())),
      source_name(source.name), diagnostic(std::move(mistake)),
      report(render(diagnostic, {&source, 1})) {}

std::vector<Sentence> split_sentences(const Source& source) {
    if (source.text.size() > max_template_bytes) {
        throw BadText(source, {Severity::error, {}, "a file of templates is at most 256 KiB"});
    }
    std::vector<Sentence> sentences;
    std::vector<Token> tokens, open;
    int number = 0;
    for (const std::string_view line : split_lines(source.text)) {
        const std::size_t known = tokens.size();
        split_line(source, line, ++number, tokens);
        for (const Token& token : std::span(tokens).subspan(known)) {
            if (token.text == "[" || token.text == "{") {
                open.push_back(token);
            } else if ((token.text == "]" || token.text == "}") && !open.empty()) {
                open.pop_back();
            }
        }
        if (open.empty() && !tokens.empty()) {
            sentences.push_back({&source, std::exchange(tokens, {})});
        }
    }
    if (!open.empty()) {
        throw BadText(source,
                      {Severity::error, open.back().position, "this bracket is never closed"});
    }
    return sentences;
}

bool Words::at(std::string_view text) const {
    return !ended() && same_name(sentence_->tokens[next_].text, text);
}

bool Words::at_number() const {
    return !ended() && is_digit(static_cast<unsigned char>(sentence_->tokens[next_].text[0]));
}

bool Words::at_name() const {
    return !ended() && is_letter(static_cast<unsigned char>(sentence_->tokens[next_].text[0])) &&
           ranges::none_of(reserved_words, [&](std::string_view word) { return at(word); });
}

bool Words::take(std::string_view text) {
    const bool there = at(text);
    next_ += there ? 1 : 0;
    return there;
}

void Words::require(std::string_view text) {
    if (!take(text)) {
        expected(fmt::format("`{}`", text));
    }
}

std::string Words::name(std::string_view what) {
    if (!at_name()) {
        expected(what);
    }
    return sentence_->tokens[next_++].text;
}

int Words::number(std::string_view what, Range range) {
    if (!at_number()) {
        expected(what);
    }
    const std::optional<int> value = number_in<int>(sentence_->tokens[next_++].text);
    if (!value || !range.holds(*value)) {
        refuse_last(fmt::format("{} must be from {} to {}", what, range.least, range.most));
    }
    return *value;
}

std::string Words::rest() {
    return ended() ? "" : sentence_->tokens[next_++].text;
}

void Words::finish() const {
    if (!ended()) {
        expected("the end of the line");
    }
}

void Words::expected(std::string_view what) const {
    refuse_next(ended()
                    ? fmt::format("expected {} here", what)
                    : fmt::format("expected {}, not `{}`", what, sentence_->tokens[next_].text));
}

void Words::refuse_next(std::string message, std::string remedy) const {
    const Token& token = ended() ? sentence_->tokens.back() : sentence_->tokens[next_];
    Position position = token.position;
    position.column += ended() ? size_of(token.text) : 0;
    throw BadText(*sentence_->source,
                  {Severity::error, position, std::move(message), std::move(remedy)});
}

void Words::refuse_last(std::string message, std::string remedy) const {
    Words before = *this;
    before.next_ = std::max(next_ - 1, 0);
    before.refuse_next(std::move(message), std::move(remedy));
}

} // namespace mercury::access
