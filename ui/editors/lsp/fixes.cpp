#include "ui/editors/lsp/fixes.hpp"

#include "autocode/syntax/idioms.hpp"
#include "autocode/translate/estimate.hpp"
#include "autocode/translate/rounding.hpp"
#include "emu/order_code.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/ranges.h>
#include <set>

namespace mercury::editors::lsp {
namespace {

/// For a suffix whose index the program does not yet set.
constexpr int usual_last_suffix = 10;

std::vector<autocode::UnsafeTest> unsafe_tests_in(const autocode::ParsedTape& tape) {
    const std::optional<autocode::Flow> flow = autocode::trace_flow(tape);
    return flow ? autocode::find_unsafe_tests(tape, *flow) : std::vector<autocode::UnsafeTest>{};
}

/// Whether the group lies in one place for every chapter that has it, and on top of no other.
bool lies_apart(const autocode::Program& program, const std::string& letter) {
    std::vector<autocode::Group> groups;
    for (const autocode::Chapter& chapter : program.loads.back().chapters) {
        groups.insert(groups.end(), chapter.groups.begin(), chapter.groups.end());
    }
    return ranges::all_of(groups, [&](const autocode::Group& ours) {
        return autocode::letter_name(ours.letter) != letter ||
               ranges::all_of(groups, [&ours](const autocode::Group& other) {
                   return other.letter == ours.letter ? other.first == ours.first
                                                      : other.first >= ours.first + ours.count ||
                                                            ours.first >= other.first + other.count;
               });
    });
}

/// A message without its numbers, since an edit may move the lines that it names.
std::string gist_of(const Diagnostic& diagnostic) {
    std::string gist = diagnostic.message;
    std::erase_if(gist, [](char byte) { return is_digit(static_cast<char32_t>(byte)); });
    return gist;
}

class Fixer {
public:
    using Kind = Token::Kind;

    Fixer(const Analysis& analysis, const Diagnostic& diagnostic)
        : analysis_(analysis), document_(analysis.document()), diagnostic_(diagnostic),
          number_(diagnostic.position.line), line_(document_.line(number_)),
          statement_(line_.statement()), sources_(analysis.job().input().program) {}

    std::vector<Fix> find() {
        if (statement_.empty() || !line_.is_program) {
            return {};
        }
        if (document_.language() != Language::autocode) {
            mend_machine_code();
            return std::move(fixes_);
        }
        parsed_ = autocode::parse(sources_);
        const auto here = ranges::find(parsed_.statements, number_, line_of);
        if (here == parsed_.statements.end()) {
            return {};
        }
        rewrite(here);
        // A line that has a foreign habit is not what it seems: cos y is no member of a group c.
        if (fixes_.empty() && !here->advice) {
            reserve();
            reserve_for_int_step();
            assign_unrounded();
            add_missing_line();
        }
        return std::move(fixes_);
    }

private:
    using Cursor = std::vector<autocode::Statement>::const_iterator;

    /// 0 if it is in another document.
    static int line_of(const autocode::Statement& statement) {
        return statement.position.file == 0 ? statement.position.line : 0;
    }

    Span span(int first, int end) const { return {{0, number_, first}, end}; }

    /// The spaces that bring a new line level with a statement.
    static std::string margin_of(const Line& line) {
        std::string margin;
        for (int column = 1; !line.statement().empty() && column < line.statement().front().first;
             ++column) {
            margin += line.text[static_cast<std::size_t>(column - 1)] == U'\t' ? '\t' : ' ';
        }
        return margin;
    }

    Edit line_after(int number, const std::string& text) const {
        const int end = document_.line(number).end();
        return {{{0, number, end}, end}, "\n" + text};
    }
    Edit line_before(int number, const std::string& text) const {
        return {{{0, number, 1}, 1}, margin_of(document_.line(number)) + text + "\n"};
    }

    job::JobInput edited(const std::vector<Edit>& edits) const {
        job::JobInput input{{sources_.begin(), sources_.end()}};
        std::string& text = input.program.front().text;
        text.clear();
        auto edit = edits.begin();
        for (int number = 1; number <= document_.line_count(); ++number) {
            const Line& line = document_.line(number);
            int column = 1;
            for (; edit != edits.end() && edit->span.start.line == number; ++edit) {
                text += line.between(column, edit->span.start.column) + edit->text;
                column = edit->span.end;
            }
            text += line.between(column, line.end()) + '\n';
        }
        return input;
    }

    /// Errors that lie in a line's own words. In Autocode, mending one may bring out another kind.
    std::ptrdiff_t count_unreadable(const job::Job& job, int excepted_line) const {
        const Diagnostics found = job.autocode() != nullptr
                                      ? autocode::parse(job.input().program).diagnostics
                                      : job.diagnostics();
        return ranges::count_if(found, [excepted_line](const Diagnostic& each) {
            return each.severity == Severity::error &&
                   (each.position.file != 0 || each.position.line != excepted_line);
        });
    }

    void offer(std::string title, std::vector<Edit> edits) {
        const job::Job trial(edited(edits));
        const auto times_said = [this](const job::Job& job) {
            return ranges::count(job.diagnostics(), gist_of(diagnostic_), gist_of);
        };
        if (times_said(trial) < times_said(analysis_.job()) &&
            count_unreadable(trial, -1) <= count_unreadable(analysis_.job(), number_)) {
            fixes_.push_back({std::move(title), std::move(edits)});
        }
    }

    void offer_wording(int first, int end, const std::string& text) {
        offer("Write " + text, {{span(first, end), text}});
    }

    void mend_machine_code() {
        const int first = statement_.front().first;
        if (const std::size_t at = line_.text.find(U"//"); at != std::u32string::npos) {
            const int column = static_cast<int>(at) + 1;
            offer("Start the comment with ;", {{span(column, column + 2), ";"}});
        }
        // In Ferranti's form a comment is an item, and an address has no signs between its parts.
        if (const std::size_t at = std::min(line_.text.find(U';'), line_.text.find(U"//"));
            at != std::u32string::npos && document_.language() == Language::ferranti) {
            const std::size_t words =
                std::min(line_.text.find_first_not_of(U";/ ", at), line_.text.size());
            const int column = static_cast<int>(at) + 1;
            const std::string comment = line_.between(static_cast<int>(words) + 1, line_.end());
            // A bracket and a number would set a label.
            if (comment.find_first_of("()") == std::string::npos &&
                comment.find_first_of("0123456789") != 0) {
                offer("Put the comment in brackets",
                      {{span(column, line_.end()),
                        fmt::format("{}({})", column == first ? "" : ", ", comment)}});
            }
        }
        // Only where v1+2 or v1+ is the whole address, or the parts might join up in another way.
        const std::u32string address(line_.text, 0, line_.text.find_first_of(U"(,;"));
        const auto count =
            static_cast<std::size_t>(ranges::count_if(statement_, [&address](const Token& token) {
                return token.first <= std::ssize(address);
            }));
        const bool counted = count == 4 && statement_[3].kind == Kind::number;
        if ((counted || count == 3) && statement_[1].kind == Kind::label) {
            const std::string& sign = statement_[2].spelling;
            if (sign == "+" || (sign == "-" && counted)) {
                offer_wording(statement_[1].first, statement_[count - 1].end,
                              (counted ? (sign == "-" ? "-" : "") + statement_[3].spelling : "0+") +
                                  statement_[1].spelling);
            }
        }
        // A missing b is 0, unless the order needs a B register or the digit follows after a space.
        const std::string start = line_.between(first, first + 5);
        if (start.find_first_not_of("0123456789") == 2 && start[2] == ' ' &&
            !b_is_named(std::stoi(start)) && !(start.size() == 5 && start[4] == ' ')) {
            offer_wording(first, first + 2, start.substr(0, 2) + "0");
        }
    }

    /// The letters of the primed variables that the program does not use.
    std::string spare_letters() const {
        std::string spare = "uvwxyzabcdefgh";
        for (const Symbol& symbol : analysis_.symbols()) {
            if (symbol.kind == Kind::variable && symbol.near_name.ends_with('\'')) {
                std::erase(spare, symbol.near_name.front());
            }
        }
        return spare;
    }

    /// A number that is nowhere in the document, since a goto may yet be mended to use one.
    std::string spare_label() const {
        int label = autocode::last_label;
        while (label > 1 && document_.source().find(std::to_string(label)) != std::string::npos) {
            --label;
        }
        return std::to_string(label);
    }

    static bool is_next(const Line& line) {
        return autocode::Scanner(line.statement_text(), {}).rest().starts_with(U"next");
    }

    /// The line that ends a for loop, or 0 if none does. Nothing if the loop changes an index that
    /// it counts with, for then languages differ.
    std::optional<int> end_of_loop(Cursor opening, std::string_view counts_with) const {
        int depth = 1;
        for (auto each = opening + 1; each != parsed_.statements.end() && line_of(*each) != 0;
             ++each) {
            const Line& line = document_.line(line_of(*each));
            depth += each->broken_cycle || each->as<autocode::Cycle>() != nullptr ? 1
                     : each->is(autocode::Keyword::repeat) || is_next(line)       ? -1
                                                                                  : 0;
            if (depth == 0) {
                return line_of(*each);
            }
            // The statement may have habits of its own.
            const auto mended = each->advice ? rewriting_of(line) : std::nullopt;
            const auto* cycle = each->as<autocode::Cycle>();
            const auto* index =
                cycle ? &cycle->index : std::get_if<autocode::Index>(each->target());
            const std::string last = mended ? mended->lines.back() : "";
            const char letter = index != nullptr             ? index->letter
                                : last.find('=') <= 2        ? last[0]
                                : last.starts_with("read (") ? last[6]
                                                             : ' ';
            if (counts_with.find(letter) != std::string_view::npos) {
                return std::nullopt;
            }
        }
        return 0;
    }

    std::optional<autocode::Rewriting> rewriting_of(const Line& line) const {
        const std::span<const Token> tokens = line.statement();
        // A ? before the statement would come to stand before the first line of working.
        const bool queried = line.between(1, tokens.front().first).find('?') != std::string::npos;
        return autocode::rewrite_statement(line.statement_text(), parsed_.letters,
                                           queried ? "" : spare_letters());
    }

    void rewrite(Cursor statement) {
        std::optional<autocode::Rewriting> rewriting = rewriting_of(line_);
        if (!rewriting) {
            return;
        }
        std::vector<std::string>& lines = rewriting->lines;
        const int first = statement_.front().first;
        const int end = statement_.back().end;
        if (rewriting->ends_in_words) {
            offer(fmt::format("Write {}, then {}", lines[0], lines[1]),
                  {{span(first, line_.end()),
                    lines[0] + line_.between(end, line_.end()) + "\n" + lines[1]}});
            return;
        }
        std::vector<Edit> edits{{span(first, end), ""}};
        if (!rewriting->counts_with.empty()) {
            const std::optional<int> last = end_of_loop(statement, rewriting->counts_with);
            if (!last || (*last == 0 && !rewriting->skip_if.empty())) {
                return;
            }
            if (!rewriting->skip_if.empty()) {
                lines.insert(lines.begin(),
                             fmt::format("jump {}, {}", spare_label(), rewriting->skip_if));
                edits.push_back(line_after(*last, spare_label() + ")"));
            }
        }
        const std::string parting = "\n" + margin_of(line_);
        edits[0].text = fmt::format("{}", fmt::join(lines, parting));
        const int last_new = number_ + static_cast<int>(lines.size()) - 1;
        const auto is_new = [&](Position at) {
            return at.file == 0 && at.line >= number_ && at.line <= last_new;
        };

        const job::Job trial(edited(edits));
        std::set<Position> explained;
        std::set<int> roundings;
        for (const autocode::UnsafeTest& test :
             unsafe_tests_in(autocode::parse(trial.input().program))) {
            explained.insert(test.warning.position);
            if (is_new(test.warning.position) || ranges::any_of(test.roundings, is_new)) {
                for (const Position& at : test.roundings) {
                    roundings.insert(at.file == 0 ? at.line : 0);
                }
            }
        }
        // Any other warning, such as that 1000 wraps in an index, says that the meaning is lost.
        if (ranges::any_of(trial.diagnostics(), [&](const Diagnostic& each) {
                return each.severity == Severity::warning && is_new(each.position) &&
                       !explained.contains(each.position);
            })) {
            return;
        }
        // In the language of the habit, whole numbers were exact.
        std::string elsewhere;
        for (const int line : roundings) {
            if (is_new({0, line, 1})) {
                std::string& text = lines[static_cast<std::size_t>(line - number_)];
                text.replace(text.find('='), 1, "≈");
            } else if (line != 0 && rewriting->skip_if.empty()) {
                edits.push_back(unrounded(line < number_ ? line : line - (last_new - number_)));
                elsewhere = ", and count with ≈";
            }
        }
        edits[0].text = fmt::format("{}", fmt::join(lines, parting));
        ranges::sort(edits, {}, &Edit::span);
        offer(fmt::format("Write {}{}", fmt::join(lines, ", then "), elsewhere), std::move(edits));
    }

    /// After the chapter's other reservations, so that those stay where they are in core.
    Edit reservation(const Scope& scope, const std::string& lines) const {
        for (int number = scope.last_line; number >= scope.first_line; --number) {
            const std::span<const Token> statement = document_.line(number).statement();
            if (!statement.empty() &&
                (statement[0].spelling == "chapter" || statement[0].spelling == "variables" ||
                 (statement[0].kind == Kind::group && statement[0].defines))) {
                return line_after(number, margin_of(document_.line(number)) + lines);
            }
        }
        return line_before(scope.first_line, lines);
    }

    /// The translator's guards for --check tell every suffix that the letter is given. Where the
    /// text does not say how large they get, the group has an equal share of all the room.
    int last_suffix(const std::string& letter, const Scope& scope,
                    bool for_int_step = false) const {
        // A statement is given up at its first error, so its other letters need reserving too.
        std::set<std::string> missing{letter};
        if (for_int_step) {
            missing.insert({"f", "g", "h", "y"});
        }
        for (const Symbol& other : analysis_.symbols()) {
            if (other.kind == Kind::group && !other.definition &&
                scope.holds(other.references.front().start)) {
                missing.insert(other.near_name);
            }
        }
        const job::Job trial(
            edited({reservation(scope, fmt::format("{} → 0", fmt::join(missing, " → 0\n")))}));
        autocode::IndexEstimates indices(parsed_.statements,
                                         {0, 1, 0, for_int_step ? 1.0 : usual_last_suffix});
        double last = for_int_step ? indices.of(autocode::IndexExpression::of('n')).grid->most : -1;
        int room = autocode::main_variable_count;
        for (const autocode::Load& load : trial.autocode()->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                int left = autocode::main_variable_count;
                for (const autocode::Group& group : chapter.groups) {
                    left -= group.count;
                }
                room = std::min(room, left);
                for (const autocode::Guard& guard : chapter.guards) {
                    if (guard.group && autocode::letter_name(guard.group->letter) == letter) {
                        last = std::max(last, indices.of(guard.value).grid->most);
                    }
                }
            }
        }
        return last < 0 || last > 2 * autocode::main_variable_count
                   ? std::max(room, 0) / static_cast<int>(missing.size())
                   : static_cast<int>(last);
    }

    void offer_reservation(std::string title, const Edit& edit, const std::string& letter) {
        const job::Job trial(edited({edit}));
        const auto overfills = [&](const Diagnostic& each) {
            return each.severity == Severity::error &&
                   each.position.line ==
                       edit.span.start.line + (edit.text.starts_with('\n') ? 1 : 0);
        };
        if (lies_apart(*trial.autocode(), letter) &&
            ranges::none_of(trial.diagnostics(), overfills)) {
            offer(std::move(title), {edit});
        }
    }

    void reserve() {
        const auto [symbol, mention] = analysis_.symbol_at(diagnostic_.position);
        if (symbol == nullptr || symbol->kind != Kind::group || symbol->definition) {
            return;
        }
        const std::string& letter = symbol->near_name;
        const bool filled = parsed_.letters.filled.contains(letter[0]);
        const bool for_int_step =
            letter.find_first_of("fghy") == 0 &&
            ranges::any_of(parsed_.statements, &autocode::Statement::as<autocode::IntStep>);
        const Token* before = line_.token_at(mention.start.column - 1);
        const Token* suffix = line_.token_at(mention.end);
        if (!filled && letter == "e" && before != nullptr && before->kind == Kind::number) {
            return; // A power of ten that could not be written out.
        }
        // Where x is set and no member of its group is, xi is a product, and x2 may be a square.
        if (filled || !parsed_.letters.assigned.contains(letter[0]) || for_int_step) {
            const int last = last_suffix(letter, symbol->scope, for_int_step);
            offer_reservation(fmt::format("Reserve {0}0 to {0}{1}, with {0} → {1}", letter, last),
                              reservation(symbol->scope, fmt::format("{} → {}", letter, last)),
                              letter);
        }
        if (!filled && suffix != nullptr && suffix->kind == Kind::index) {
            offer(fmt::format("Multiply, with {}*{}", letter, suffix->spelling),
                  {{span(mention.end, mention.end), "*"}});
        }
    }

    void reserve_for_int_step() {
        if (statement_.size() < 3 || statement_[0].spelling != "intstep") {
            return;
        }
        const Symbol* label = analysis_.symbol_at({0, number_, statement_[2].first}).first;
        if (label == nullptr || label->kind != Kind::label) {
            return;
        }
        const int equations = last_suffix("f", label->scope, true);
        std::vector<std::string> lines;
        for (const std::string letter : {"f", "g", "h", "y"}) {
            if (ranges::none_of(analysis_.symbols(), [&](const Symbol& symbol) {
                    return symbol.kind == Kind::group && symbol.near_name == letter &&
                           symbol.definition;
                })) {
                lines.push_back(
                    fmt::format("{} → {}", letter,
                                std::max(equations, last_suffix(letter, label->scope, true))));
            }
        }
        if (!lines.empty()) {
            offer_reservation(fmt::format("Reserve {}", fmt::join(lines, ", ")),
                              reservation(label->scope, fmt::format("{}", fmt::join(lines, "\n"))),
                              lines.front().substr(0, 1));
        }
    }

    /// Puts ≈ for the = of a statement that rounds.
    Edit unrounded(int number) const {
        const std::span<const Token> tokens = document_.line(number).statement();
        const auto sign = ranges::find(tokens, "=", &Token::spelling);
        return {{{0, number, sign->first}, sign->end}, "≈"};
    }

    void assign_unrounded() {
        for (const autocode::UnsafeTest& test : unsafe_tests_in(parsed_)) {
            std::vector<Edit> edits;
            for (const Position& at : test.roundings) {
                if (test.warning == diagnostic_ && at.file == 0) {
                    edits.push_back(unrounded(at.line));
                }
            }
            ranges::sort(edits, {}, &Edit::span);
            if (!edits.empty()) {
                offer(edits.size() == 1
                          ? fmt::format("Write ≈ for = on line {}", edits[0].span.start.line)
                          : fmt::format("Write ≈ for = in the {} statements that lead to this",
                                        edits.size()),
                      edits);
            }
        }
    }

    void add_missing_line() {
        if (diagnostic_.severity != Severity::error) {
            return;
        }
        if (statement_.front().spelling == "(") {
            offer("Put double length before this line", {line_before(number_, "double length")});
        } else if (statement_.size() > 1 && statement_[1].kind == Kind::chapter &&
                   statement_[1].defines) {
            close_chapter();
        } else if (statement_.front().kind == Kind::index) {
            close_cycle();
        }
    }

    void close_chapter() {
        if (const Symbol* chapter = analysis_.symbol_at({0, number_, statement_[1].first}).first) {
            int last = chapter->scope.last_line;
            while (last > number_ && document_.line(last).statement().empty()) {
                --last;
            }
            offer(fmt::format("Put close after line {}", last),
                  {line_after(last, margin_of(line_) + "close")});
        }
    }

    /// Only indentation can say where a cycle was meant to end.
    void close_cycle() {
        int last = number_;
        bool in_doubt = false; // A label in the margin has pushed the last line's statement along.
        for (int next = number_ + 1; next <= document_.line_count(); ++next) {
            const Line& line = document_.line(next);
            if (line.statement().empty()) {
                continue;
            }
            const Token& start = line.statement()[0];
            const int margin = statement_.front().first;
            if (start.kind != Kind::text && start.first <= margin) {
                in_doubt = in_doubt || is_next(line) ||
                           (start.spelling == "repeat" && start.first == margin);
                break;
            }
            in_doubt =
                is_next(line) || (start.kind != Kind::text && line.tokens[0].first <= margin);
            last = next;
        }
        if (last != number_ && !in_doubt) {
            offer(fmt::format("Put repeat after line {}", last),
                  {line_after(last, margin_of(line_) + "repeat")});
        }
    }

    const Analysis& analysis_;
    const Document& document_;
    const Diagnostic& diagnostic_;
    int number_;
    const Line& line_;
    std::span<const Token> statement_;
    std::span<const Source> sources_;
    autocode::ParsedTape parsed_;
    std::vector<Fix> fixes_;
};

} // namespace

std::vector<Fix> fixes_for(const Analysis& analysis, const Diagnostic& diagnostic) {
    return diagnostic.position.line > 0 ? Fixer(analysis, diagnostic).find() : std::vector<Fix>{};
}

} // namespace mercury::editors::lsp
