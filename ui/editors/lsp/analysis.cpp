#include "ui/editors/lsp/analysis.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::editors::lsp {

Analysis::Analysis(Tape tape) : tape_(std::move(tape)) {
    job::JobInput input;
    for (const TapePart& part : tape_) {
        input.program.push_back({part.source_name, part.document->source()});
    }
    job_ = std::make_unique<job::Job>(std::move(input));
    for (const Diagnostic& diagnostic : job_->diagnostics()) {
        if (diagnostic.position.file == 0) {
            diagnostics_.push_back(diagnostic);
        }
    }
    if (document().cut_short()) {
        diagnostics_.push_back(
            {Severity::note,
             {0, document().line_count(), 1},
             fmt::format("only the first {} MB or {} lines are checked as you type",
                         Document::most_bytes >> 20, Document::most_lines),
             "A long data tape can go in a file of its own."});
    }
    symbols_ = find_symbols(tape_, *job_);
    ranges::stable_sort(symbols_, [](const Symbol& a, const Symbol& b) {
        return a.definition.value_or(Span{}) < b.definition.value_or(Span{});
    });
}

bool Analysis::has_error_on(int line) const {
    return ranges::any_of(diagnostics_, [line](const Diagnostic& each) {
        return each.severity == Severity::error && each.position.line == line;
    });
}

Span Analysis::extent_of(const Diagnostic& diagnostic) const {
    const Position start{0, std::max(diagnostic.position.line, 1),
                         std::max(diagnostic.position.column, 1)};
    const Line& line = document().line(start.line);
    const std::span<const Token> statement = line.statement();
    if (!statement.empty() && statement.front().first == start.column) {
        return {start, statement.back().end};
    }
    const auto in_word = [&line](int column) {
        const auto at = static_cast<std::size_t>(column - 1);
        return at < line.text.size() && (is_letter(line.text[at]) || is_digit(line.text[at]));
    };
    int end = start.column + 1;
    while (in_word(start.column) && in_word(end)) {
        ++end;
    }
    for (const Token& token : statement) {
        end = token.first == start.column ? std::max(end, token.end) : end;
    }
    return {start, end};
}

std::pair<const Symbol*, Span> Analysis::symbol_at(Position position) const {
    std::pair<const Symbol*, Span> found{};
    const auto consider = [&](const Symbol& symbol, const Span& span) {
        const Position& start = span.start;
        // A caret at the end of one name and the start of the next means the next.
        if (start.file == position.file && start.line == position.line &&
            start.column <= position.column && position.column <= span.end &&
            (found.first == nullptr || found.second.start < start)) {
            found = {&symbol, span};
        }
    };
    for (const Symbol& symbol : symbols_) {
        if (symbol.definition) {
            consider(symbol, *symbol.definition);
        }
        for (const Span& reference : symbol.references) {
            consider(symbol, reference);
        }
    }
    return found;
}

} // namespace mercury::editors::lsp
