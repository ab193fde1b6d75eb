#include "autocode/syntax/access_statement.hpp"

#include "autocode/syntax/parse_expression.hpp"
#include "devices/access/layout.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using AccessBody = decltype(AccessStatement::body);

constexpr int most_moves = 100'000;
constexpr int deepest_branch = 16;

constexpr std::string_view template_form = "Write template tape, or template tape, words = 20.";
constexpr std::string_view move_form =
    "Write moveh F, or moveh R, 3*F, or by the node's type moveh [F (BT); B, B (DATA, RG)].";
constexpr std::string_view on_node_form = "Write on node (DATA, RG, else) jump (1, 2, next).";

/// All that the scanner has passed since `start`.
SourceWord spelt_since(Scanner& scanner, std::size_t start) {
    const std::size_t length = scanner.offset() - start;
    scanner.seek(start);
    SourceWord spelt{encode_utf8(scanner.rest().substr(0, length)), scanner.position(),
                     scanner.position(length - 1).column + 1};
    scanner.skip(length);
    return spelt;
}

SourceWord parse_spelt(Scanner& scanner, std::string_view what, std::string_view remedy) {
    if (!is_letter(scanner.peek())) {
        scanner.fail_expecting(what, remedy);
    }
    const std::size_t start = scanner.offset();
    while (is_letter(scanner.peek()) || is_digit(scanner.peek()) || scanner.peek() == U'-') {
        scanner.take();
    }
    return spelt_since(scanner, start);
}

/// `(A, B)`
std::vector<SourceWord> parse_node_types(Scanner& scanner, std::string_view remedy) {
    std::vector<SourceWord> types;
    scanner.expect(U'(', remedy);
    do {
        types.push_back(parse_spelt(scanner, "a node type", remedy));
    } while (scanner.accept(U","));
    scanner.expect(U')', remedy);
    return types;
}

AccessBody parse_template_line(Scanner& scanner) {
    TemplateLine line{parse_spelt(scanner, "a template's name", template_form)};
    line.settings = parse_template_settings(scanner);
    return line;
}

AccessBody parse_contents_line(Scanner& scanner) {
    std::u32string text;
    while (!scanner.done()) {
        text.resize(static_cast<std::size_t>(scanner.position().column - 1), U' ');
        const char32_t character = scanner.take();
        text += character == U'≠' ? U'#' : character;
    }
    return ContentsLine{encode_utf8(text)};
}

/// `moves` is set to the most that the steps can make.
std::vector<MoveHead::Step> parse_steps(Scanner& scanner, int depth, std::int64_t& moves) {
    if (depth > deepest_branch) {
        scanner.fail(fmt::format("brackets go only {} deep in a moveh", deepest_branch));
    }
    std::vector<MoveHead::Step> steps;
    moves = 0;
    do {
        const Position start = scanner.position();
        MoveHead::Step& step = steps.emplace_back();
        if (is_digit(scanner.peek())) {
            step.times = scanner.integer("the number of moves", 1, most_moves);
            scanner.accept(U"*");
        }
        std::int64_t longest = 1;
        if (scanner.accept(U"[")) {
            do {
                std::int64_t inner = 0;
                step.branches.push_back({parse_steps(scanner, depth + 1, inner)});
                longest = std::max(longest, inner);
                if (scanner.peek() == U'(') {
                    step.branches.back().types = parse_node_types(scanner, move_form);
                }
            } while (scanner.accept(U";"));
            scanner.expect(U']', move_form);
        } else if (SourceWord label = parse_spelt(scanner, "an arc's label", move_form);
                   label.text != "stay") {
            step.label = std::move(label);
        }
        moves += step.times.value_or(1) * longest;
        if (moves > most_moves) {
            throw SourceError(start, fmt::format("a moveh makes at most {} moves", most_moves));
        }
    } while (scanner.accept(U","));
    return steps;
}

AccessBody parse_move_head(Scanner& scanner) {
    std::int64_t moves = 0;
    MoveHead move{parse_steps(scanner, 0, moves)};
    scanner.expect_end(move_form);
    return move;
}

AccessBody parse_read_word(Scanner& scanner) {
    constexpr std::string_view form = "Write readw (x) or readw (i).";
    scanner.expect(U'(', form);
    ReadWord read = is_index_letter(scanner.peek()) ? ReadWord{parse_index(scanner)}
                                                    : ReadWord{parse_variable(scanner)};
    scanner.expect(U')', form);
    return read;
}

AccessBody parse_write_word(Scanner& scanner) {
    constexpr std::string_view form = "Write writew (x), with any expression in the brackets.";
    scanner.expect(U'(', form);
    WriteWord write{parse_expression(scanner)};
    scanner.expect(U')', form);
    return write;
}

AccessBody parse_on_node(Scanner& scanner) {
    OnNode test;
    for (SourceWord& type : parse_node_types(scanner, on_node_form)) {
        for (const OnNode::Way& earlier : test.ways) {
            if (earlier.type.text.empty() || earlier.type.text == type.text) {
                throw SourceError(type.position, earlier.type.text.empty()
                                                     ? "else must be the last in the list"
                                                     : "this type is already in the list");
            }
        }
        type.text = type.text == "else" ? "" : type.text;
        test.ways.push_back({std::move(type), std::nullopt});
    }
    if (!scanner.accept(U"jump") && !scanner.accept(U"goto")) {
        scanner.fail_expecting("the word jump", on_node_form);
    }
    const std::string one_each =
        fmt::format("Give a label, or next, for each type: {} in all.", test.ways.size());
    for (OnNode::Way& way : test.ways) {
        scanner.expect(&way == test.ways.data() ? U'(' : U',', one_each);
        if (!scanner.accept(U"next")) {
            way.label = parse_label(scanner);
        }
    }
    scanner.expect(U')', one_each);
    return test;
}

AccessBody parse_refine(Scanner& scanner) {
    constexpr std::string_view form = "Write refine words = 20, with any expression for the value.";
    Refine refine;
    scanner.accept(U"template"); // As the report has it.
    do {
        SourceWord parameter = parse_spelt(scanner, "a parameter", form);
        scanner.expect(U'=', form);
        refine.settings.emplace_back(std::move(parameter), parse_expression(scanner));
    } while (scanner.accept(U","));
    return refine;
}

AccessBody parse_xform(Scanner& scanner) {
    constexpr std::string_view form = "Write xform gap, or xform record (n).";
    Xform xform{parse_spelt(scanner, "a transform's name", form)};
    if (scanner.accept(U"(")) {
        do {
            xform.arguments.push_back(parse_expression(scanner));
        } while (scanner.accept(U","));
        scanner.expect(U')', form);
    }
    return xform;
}

constexpr std::pair<std::u32string_view, AccessBody (*)(Scanner&)> access_openings[] = {
    {U"template", parse_template_line}, {U"contents", parse_contents_line},
    {U"moveh", parse_move_head},        {U"readw", parse_read_word},
    {U"writew", parse_write_word},      {U"onnode", parse_on_node},
    {U"refine", parse_refine},          {U"xform", parse_xform},
};

} // namespace

std::vector<TemplateLine::Setting> parse_template_settings(Scanner& scanner) {
    std::vector<TemplateLine::Setting> settings;
    while (scanner.accept(U",")) {
        TemplateLine::Setting& setting = settings.emplace_back();
        setting.parameter = parse_spelt(scanner, "a parameter", template_form);
        scanner.expect(U'=', template_form);
        const std::size_t start = scanner.offset();
        setting.least = setting.most = scanner.integer("a parameter's value", 0, access::max_nodes);
        if (scanner.accept(U"..")) {
            setting.most = scanner.integer("the upper limit", setting.least, access::max_nodes);
        }
        setting.value = spelt_since(scanner, start);
    }
    scanner.expect_end(template_form);
    return settings;
}

const Place* AccessStatement::target() const {
    return as<ReadWord>() != nullptr ? &as<ReadWord>()->target : nullptr;
}

Ways AccessStatement::ways() const {
    Ways labels;
    if (const auto* test = as<OnNode>()) {
        for (const OnNode::Way& way : test->ways) {
            labels.push_back(way.label);
        }
    }
    return labels;
}

bool at_access_statement(const Scanner& scanner) {
    return ranges::any_of(access_openings, [&](const auto& opening) {
        return scanner.rest().starts_with(opening.first);
    });
}

std::optional<AccessStatement> parse_access_statement(Scanner& scanner) {
    const Position position = scanner.position();
    for (const auto& [word, parse] : access_openings) {
        if (scanner.accept(word)) {
            return AccessStatement{position, parse(scanner)};
        }
    }
    return std::nullopt;
}

} // namespace mercury::autocode
