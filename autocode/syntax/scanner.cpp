#include "autocode/syntax/scanner.hpp"

#include "emu/support/unicode.hpp"

#include <cstdint>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

struct Spelling {
    char32_t sign;
    std::u32string_view others;
};

// Æ, ® and » are what φ, → and ≈ become when a document loses its Symbol font.
constexpr Spelling spellings[] = {
    {U'φ', U"ϕΦψΨÆæ𝜑𝜙"}, {U'π', U"$£Π𝜋"}, {U'→', U"®⟶➝"}, {U'≈', U"~»≃≅∼"},
    {U'≠', U"#"},        {U'≥', U"⩾≧"},   {U'≤', U"⩽≦"},  {U'*', U"×·⋅∗"},
};

constexpr Spelling digraphs[] = {{U'→', U"->"}, {U'≠', U"!="}, {U'≥', U">="}, {U'≤', U"<="}};

char32_t respell(char32_t character) {
    for (const Spelling& spelling : spellings) {
        if (spelling.others.find(character) != std::u32string_view::npos) {
            return spelling.sign;
        }
    }
    return character;
}

bool join_digraph(std::u32string& text, char32_t next) {
    for (const Spelling& digraph : digraphs) {
        if (text.ends_with(digraph.others[0]) && next == digraph.others[1]) {
            text.back() = digraph.sign;
            return true;
        }
    }
    return false;
}

std::string describe_character(char32_t character) {
    const auto number = static_cast<std::uint32_t>(character);
    if (is_control(character)) {
        return fmt::format("the control character U+{:04X}", number);
    }
    const bool ours = number < 0x80 ||
                      std::u32string_view(U"φπ→≈≠≥≤").find(character) != std::u32string_view::npos;
    return ours ? fmt::format("'{}'", encode_utf8(character))
                : fmt::format("'{}' (U+{:04X})", encode_utf8(character), number);
}

} // namespace

Scanner::Scanner(std::string_view line, Position start)
    : written_(decode_utf8(line.substr(0, line.find("//")))), line_(start) {
    int column = 0;
    int end = 1;
    for (const char32_t written : written_) {
        const char32_t character = respell(to_lower(plain(written)));
        ++column;
        if (character == U' ' || character == invisible) {
            continue;
        }
        end = column + 1;
        if (!join_digraph(text_, character)) {
            text_ += character;
            columns_.push_back(column);
        }
    }
    columns_.push_back(end);
}

char32_t Scanner::peek(std::size_t ahead) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : 0;
}

char32_t Scanner::take() {
    return done() ? 0 : text_[at_++];
}

Position Scanner::position(std::size_t ahead) const {
    return {line_.file, line_.line, columns_[std::min(at_ + ahead, text_.size())]};
}

bool Scanner::joined(std::size_t ahead) const {
    const std::size_t at = at_ + ahead;
    return at > 0 && at < text_.size() && columns_[at] == columns_[at - 1] + 1;
}

std::size_t Scanner::word_length(std::size_t ahead) const {
    std::size_t length = 0;
    while (is_letter(peek(ahead + length)) && (length == 0 || joined(ahead + length))) {
        ++length;
    }
    return length;
}

std::string Scanner::written(std::size_t first, std::size_t end) const {
    const std::u32string part =
        written_.substr(static_cast<std::size_t>(columns_[first] - 1),
                        static_cast<std::size_t>(columns_[end] - columns_[first]));
    return encode_utf8(part.substr(0, part.find_last_not_of(U" \t") + 1));
}

bool Scanner::accept(std::u32string_view text) {
    const bool found = rest().starts_with(text);
    at_ += found ? text.size() : 0;
    return found;
}

bool Scanner::accept_last(char32_t sign) {
    const bool found = rest().ends_with(sign);
    if (found) {
        text_.pop_back();
    }
    return found;
}

void Scanner::expect(char32_t sign, std::string_view remedy) {
    if (!accept({&sign, 1})) {
        fail_expecting(describe_character(sign), remedy);
    }
}

void Scanner::expect_end(std::string_view remedy) const {
    if (!done()) {
        fail_expecting("the end of the statement", remedy);
    }
}

int Scanner::integer(std::string_view what, int least, int most) {
    if (!is_digit(peek())) {
        fail_expecting(what);
    }
    const Position start = position();
    std::int64_t value = 0;
    while (is_digit(peek())) {
        value = std::min(value * 10 + (take() - U'0'), std::int64_t{most} + 1);
    }
    if (value < least || value > most) {
        throw SourceError(start, fmt::format("{} must be from {} to {}", what, least, most));
    }
    return static_cast<int>(value);
}

void Scanner::fail(std::string message, std::string_view remedy) const {
    throw SourceError(position(), std::move(message), std::string(remedy));
}

void Scanner::fail_expecting(std::string_view what, std::string_view remedy) const {
    fail(fmt::format("expected {}, but {}", what,
                     done() ? "the line ends" : "found " + describe_character(peek())),
         remedy);
}

} // namespace mercury::autocode
