#include "emu/support/unicode.hpp"
#include "tests/support/catch.hpp"
#include "ui/gui/editor/rows.hpp"
#include "ui/shared/describe/values.hpp"

#include <random>

using namespace mercury;
using namespace mercury::gui;

namespace {

Place place_in(std::u32string_view text, std::size_t offset) {
    const std::u32string_view before = text.substr(0, offset);
    return {static_cast<int>(std::ranges::count(before, U'\n')),
            static_cast<int>(offset - (before.rfind(U'\n') + 1))};
}

} // namespace

TEST_CASE("edits agree with a plain string, and can all be undone and done again") {
    const std::u32string original = U"x → 3\nφ6(a) x0, 4\n\nend";
    const std::u32string pieces[] = {U"", U"a", U"π", U"\n", U"ab\n\n≥ c"};
    std::mt19937 random(1957);
    std::u32string model = original;
    TextBuffer buffer(encode_utf8(model));
    for (int edit = 0; edit < 400; ++edit) {
        const std::size_t from = random() % (model.size() + 1);
        const std::size_t to = std::min<std::size_t>(from + random() % 4, model.size());
        const std::u32string& piece = pieces[random() % std::size(pieces)];
        buffer.move_to(place_in(model, to));
        buffer.move_to(place_in(model, from), true);
        buffer.insert(encode_utf8(piece));
        model.replace(from, to - from, piece);
        REQUIRE(buffer.text() == encode_utf8(model));
        REQUIRE(buffer.caret() == place_in(model, from + piece.size()));
    }
    const std::uint64_t last = buffer.version();
    while (buffer.can_undo()) {
        buffer.undo();
    }
    CHECK(buffer.text() == encode_utf8(original));
    CHECK(buffer.version() == 0);
    while (buffer.can_redo()) {
        buffer.redo();
    }
    CHECK(buffer.text() == encode_utf8(model));
    CHECK(buffer.version() == last);
}

TEST_CASE("a word is typed, crossed, erased and undone as one") {
    TextBuffer buffer("end");
    for (const char* letter : {"j", "u", "m", "p", " ", "1", "2", "\r\n"}) {
        buffer.insert(letter);
    }
    CHECK(buffer.text() == "jump 12\nend");
    buffer.erase(-1, false);
    CHECK(buffer.neighbour(-1, true) == Place{0, 5});
    buffer.erase(1, true);
    CHECK(buffer.text() == "jump 12");
    for (int change = 0; change < 4; ++change) {
        buffer.undo();
    }
    CHECK(buffer.text() == "jump end");
}

TEST_CASE("finding ignores case and goes round") {
    TextBuffer buffer("PRINT(x)\nend\nprint(y)");
    for (const int line : {0, 2, 0}) {
        REQUIRE(buffer.find("Print"));
        CHECK(buffer.caret() == Place{line, 5});
    }
    CHECK_FALSE(buffer.find("jump"));
}

TEST_CASE("breakpoints move with their lines") {
    TextBuffer buffer("a\nb\nc\nd");
    buffer.breakpoints = {{1, "i = 3"}, {2, ""}};
    buffer.move_to({1, 0});
    buffer.insert("new\n");
    CHECK(buffer.breakpoints == TextBuffer::Breakpoints{{2, "i = 3"}, {3, ""}});
    buffer.move_to({3, 0}, true);
    buffer.insert("");
    CHECK(buffer.text() == "a\nnew\nc\nd");
    CHECK(buffer.breakpoints == TextBuffer::Breakpoints{{2, ""}});
    buffer.move_to({2, 1}, true);
    buffer.insert("x");
    CHECK(buffer.breakpoints == TextBuffer::Breakpoints{{2, ""}});
}

TEST_CASE("a long line is folded at its comment, and a message stands under its line") {
    const TextBuffer buffer("x = 1    // one and only one\nend");
    Rows rows;
    rows.arrange(buffer,
                 {{Severity::error, {0, 1, 1}, "wrong", "Mend it."},
                  {Severity::error, {1, 1, 1}, "elsewhere"}},
                 0, 24, 24);
    REQUIRE(rows.count() == 5);
    CHECK(rows[1].from == 9);
    CHECK(rows[2].message.value().words == "wrong");
    CHECK(rows[3].message.value().words == "Mend it.");
    CHECK(rows.row_of({0, 28}) == 1);
    CHECK(rows.next_text_row(1, 1) == 4);
    CHECK(rows.place_at(0, 99) == Place{0, 8});
    CHECK(rows.place_at(4, 99) == Place{1, 3});
}

TEST_CASE("a value that is not whole never looks so, however narrow its box") {
    const double nearly_ten = 10 + 0x1p-25;
    CHECK(describe::fitted_number(nearly_ten, 12) == "10.00000003");
    CHECK(describe::fitted_number(nearly_ten, 6) == "≈10");
    CHECK(describe::fitted_number(10, 6) == "10");
    CHECK(describe::fitted_number(3.14159265, 5) == "3.142");
}
