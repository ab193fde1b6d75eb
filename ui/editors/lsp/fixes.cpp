#include "ui/editors/lsp/fixes.hpp"

#include "autocode/syntax/lessons.hpp"
#include "autocode/syntax/parser.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/habits.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <map>
#include <set>

namespace mercury::editors::lsp {
namespace {

/// The least and the greatest value of each index that a cycle counts between constants.
using IndexRanges = std::map<char, std::pair<double, double>>;

constexpr int usual_last_suffix = 10;

/// An index of unknown range is taken to go from 0 to usual_last_suffix.
double largest_value(const autocode::IndexExpression& suffix, const IndexRanges& ranges) {
    auto sum = static_cast<double>(suffix.constant);
    for (const autocode::IndexExpression::Term& term : suffix.terms) {
        auto product = static_cast<double>(term.coefficient);
        for (const char index : term.indices) {
            const auto known = ranges.find(index);
            const auto [least, most] = known != ranges.end()
                                           ? known->second
                                           : std::pair<double, double>(0, usual_last_suffix);
            product = std::clamp(std::max(product * least, product * most), -1e9, 1e9);
        }
        sum += product;
    }
    return sum;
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
        write_number_in_full();
        rewrite_statement();
        if (fixes_.empty()) {
            reserve();
            reserve_for_int_step();
            assign_unrounded();
            add_missing_line();
        }
        return std::move(fixes_);
    }

private:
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
        const int end = static_cast<int>(document_.line(number).text.size()) + 1;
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
            text += line.between(column, static_cast<int>(line.text.size()) + 1) + '\n';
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

    bool offer(std::string title, std::vector<Edit> edits) {
        const job::Job trial(edited(edits));
        const auto times_said = [this](const job::Job& job) {
            return ranges::count(job.diagnostics(), gist_of(diagnostic_), gist_of);
        };
        const bool works =
            times_said(trial) < times_said(analysis_.job()) &&
            count_unreadable(trial, -1) <= count_unreadable(analysis_.job(), number_);
        if (works) {
            fixes_.push_back({std::move(title), std::move(edits)});
        }
        return works;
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
            const int end = static_cast<int>(line_.text.size()) + 1;
            const std::size_t words =
                std::min(line_.text.find_first_not_of(U";/ ", at), line_.text.size());
            const int column = static_cast<int>(at) + 1;
            offer("Put the comment in brackets",
                  {{span(column, end),
                    fmt::format("{}({})", column == first ? "" : ", ",
                                line_.between(static_cast<int>(words) + 1, end))}});
        }
        for (std::size_t at = 1; at + 1 < statement_.size(); ++at) {
            const Token& label = statement_[at];
            const std::string& sign = statement_[at + 1].spelling;
            const bool counted =
                at + 2 < statement_.size() && statement_[at + 2].kind == Kind::number;
            if (label.kind == Kind::label && statement_[at - 1].kind != Kind::number &&
                (sign == "+" || (sign == "-" && counted))) {
                const std::string fixed =
                    counted ? (sign == "-" ? "-" : "") + statement_[at + 2].spelling : "0+";
                offer_wording(label.first, statement_[at + (counted ? 2 : 1)].end,
                              fixed + label.spelling);
            }
        }
        const std::string start = line_.between(first, first + 3);
        if (start.find_first_not_of("0123456789") == 2 && start[2] == ' ') {
            offer_wording(first, first + 2, start.substr(0, 2) + "0");
        }
    }

    void rewrite_statement() {
        const int first = statement_.front().first;
        const int end = statement_.back().end;
        std::string spare =
            line_.between(1, first).find('?') == std::string::npos ? "uvwxyzabcdefgh" : "";
        for (const Symbol& symbol : analysis_.symbols()) {
            if (symbol.kind == Kind::variable && symbol.near_name.ends_with('\'')) {
                std::erase(spare, symbol.near_name.front());
            }
        }
        const std::string old = line_.between(first, end);
        const std::vector<std::string> lines = rewrite_habits(decode_utf8(old), spare);
        if (lines.size() > 1 || lines.front() != old) {
            std::string title = fmt::format("Write {}", fmt::join(lines, ", then "));
            if (const std::size_t at = title.find('\n'); at != std::string::npos) {
                title.replace(at, 1, ", then ");
            }
            offer(title, {{span(first, end),
                           fmt::format("{}", fmt::join(lines, "\n" + margin_of(line_)))}});
        }
    }

    /// 1e-3, with no spaces in it.
    void write_number_in_full() {
        for (const Token& token : statement_) {
            const std::string rest = line_.between(token.end, token.end + 5);
            const std::size_t first = rest.find_first_not_of("+-", 1);
            const std::size_t end =
                std::min(rest.find_first_not_of("0123456789", first), rest.size());
            const int column = diagnostic_.position.column;
            if (token.kind == Kind::number && rest.find_first_of("eEdD") == 0 && first <= 2 &&
                first < end && end <= first + 2 && token.first <= column && column <= token.end) {
                offer_wording(token.first, token.end + static_cast<int>(end),
                              autocode::written_out(token.spelling, std::stoi(rest.substr(1))));
            }
        }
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

    /// The translator's guards for --check tell every suffix that the letter is given.
    int last_suffix(const std::string& letter, const Scope& scope) const {
        IndexRanges ranges;
        for (const autocode::Statement& statement : parsed_.statements) {
            const auto* cycle = statement.as<autocode::Cycle>();
            if (cycle != nullptr && scope.holds(statement.position) && cycle->first.is_constant() &&
                cycle->last.is_constant()) {
                const auto first = static_cast<double>(cycle->first.constant);
                const auto last = static_cast<double>(cycle->last.constant);
                auto& [least, most] =
                    ranges.try_emplace(cycle->index.letter, first, first).first->second;
                least = std::min({least, first, last});
                most = std::max({most, first, last});
            }
        }
        // A statement is given up at its first error, so its other letters need reserving too.
        std::string lines = letter + " → 0";
        for (const Symbol& other : analysis_.symbols()) {
            if (other.kind == Kind::group && !other.definition &&
                scope.holds(other.references.front().start)) {
                lines += "\n" + other.near_name + " → 0";
            }
        }
        const job::Job trial(edited({reservation(scope, lines)}));
        double last = -1;
        for (const autocode::Load& load : trial.autocode()->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                for (const autocode::Guard& guard : chapter.guards) {
                    if (guard.group && autocode::letter_name(guard.group->letter) == letter) {
                        last = std::max(last, largest_value(guard.value, ranges));
                    }
                }
            }
        }
        return last < 0
                   ? usual_last_suffix
                   : static_cast<int>(std::min<double>(last, autocode::main_variable_count - 1));
    }

    void reserve() {
        const auto [symbol, mention] = analysis_.symbol_at(diagnostic_.position);
        if (symbol == nullptr || symbol->kind != Kind::group || symbol->definition) {
            return;
        }
        const std::string& letter = symbol->near_name;
        const int last = last_suffix(letter, symbol->scope);
        offer(fmt::format("Reserve {0}0 to {0}{1}, with {0} → {1}", letter, last),
              {reservation(symbol->scope, fmt::format("{} → {}", letter, last))});
        const Token* suffix = line_.token_at(mention.end);
        if (suffix != nullptr && (suffix->kind == Kind::index || suffix->kind == Kind::number) &&
            mention.start != Position{0, number_, statement_.front().first}) {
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
        const int equations = last_suffix("f", label->scope);
        std::vector<std::string> lines;
        for (const std::string letter : {"f", "g", "h", "y"}) {
            if (ranges::none_of(analysis_.symbols(), [&](const Symbol& symbol) {
                    return symbol.kind == Kind::group && symbol.near_name == letter &&
                           symbol.definition;
                })) {
                lines.push_back(fmt::format("{} → {}", letter, equations));
            }
        }
        offer(fmt::format("Reserve {}", fmt::join(lines, ", ")),
              {reservation(label->scope, fmt::format("{}", fmt::join(lines, "\n")))});
    }

    /// For a comparison of rounded results: first the sums that set its variables, and then, if
    /// that is not enough, those that set theirs.
    void assign_unrounded() {
        std::set<std::pair<Kind, std::string>> names;
        const auto take_names = [&names](std::span<const Token> tokens) {
            for (const Token& token : tokens) {
                if (token.kind == Kind::variable || token.kind == Kind::group) {
                    names.emplace(token.kind, token.spelling);
                }
            }
        };
        if (diagnostic_.severity == Severity::warning && statement_.front().spelling == "jump") {
            take_names(statement_);
        }
        for (std::size_t known = 0; known < names.size();) {
            const std::set wanted(names.begin(), names.end()); // The loop adds to those.
            known = names.size();
            std::vector<Edit> edits;
            for (const autocode::Statement& statement : parsed_.statements) {
                const std::span<const Token> tokens =
                    document_.line(statement.position.line).statement();
                if (statement.position.file != 0 || tokens.empty() ||
                    !wanted.contains({tokens[0].kind, tokens[0].spelling})) {
                    continue;
                }
                take_names(tokens);
                const auto* assignment = statement.as<autocode::Assignment>();
                const auto sign = ranges::find(tokens, "=", &Token::spelling);
                if (sign != tokens.end() &&
                    (assignment == nullptr || !assignment->value.lone_factor())) {
                    edits.push_back({{{0, statement.position.line, sign->first}, sign->end}, "≈"});
                }
            }
            const std::string title =
                edits.size() == 1
                    ? fmt::format("Write ≈ for = on line {}", edits[0].span.start.line)
                    : fmt::format("Write ≈ for = in the {} statements that lead to this",
                                  edits.size());
            if (!edits.empty() && offer(title, edits)) {
                return;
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
        for (int next = number_ + 1; next <= document_.line_count(); ++next) {
            const Line& line = document_.line(next);
            if (line.statement().empty()) {
                continue;
            }
            if (line.statement()[0].kind != Kind::text &&
                line.statement()[0].first <= statement_.front().first) {
                last = line.statement()[0].spelling == "repeat" &&
                               line.statement()[0].first == statement_.front().first
                           ? number_
                           : last;
                break;
            }
            last = next;
        }
        if (last != number_) {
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
