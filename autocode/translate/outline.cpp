#include "autocode/translate/outline.hpp"

#include "autocode/translate/program.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace mercury::autocode {
namespace {

constexpr std::size_t most_loads = 100;
constexpr const char* absorbed_remedy =
    "A programme runs on to the next programme or chapter 0, so put your other chapters above it.";

bool has_rmp(const ChapterText& chapter) {
    return std::any_of(chapter.statements.begin(), chapter.statements.end(),
                       [](const Statement* each) { return each->is(Keyword::rmp); });
}

class Outliner {
public:
    explicit Outliner(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void take(const Statement& statement) {
        const auto* directive = statement.as<Directive>();
        const auto* text = statement.as<Text>();
        if (text != nullptr && text->title) {
            fresh_.titles.push_back(text);
        }
        if (directive != nullptr && directive->kind != Directive::Kind::variables) {
            head(*directive, statement.position);
        } else if (open_ || !stands_outside(statement)) {
            add(statement);
        }
    }

    std::vector<LoadText> finish(Position end) {
        close_unclosed();
        if (loads_.empty() && fresh_.chapters.empty()) {
            open_ = ChapterText{0, 0, end, end, false};
            close();
        } else if (loads_.empty()) {
            report(fresh_.chapters.back().closing, "there is no chapter 0, where a program starts",
                   "Chapter 0 comes after the others.");
        }
        // Chapters after the last chapter 0, as when a library is named after the program.
        if (loads_.empty()) {
            loads_.emplace_back();
        }
        merge_into(loads_.back());
        return std::move(loads_);
    }

private:
    /// Whether the statement can stand between chapters.
    static bool stands_outside(const Statement& statement) {
        const auto* text = statement.as<Text>();
        return !statement.label && !statement.broken_cycle &&
               ((text != nullptr && text->title) || statement.is(Keyword::none) ||
                statement.is_declaration());
    }

    void report(Position position, std::string message, std::string remedy = {}) {
        diagnostics_.push_back({Severity::error, position, std::move(message), std::move(remedy)});
    }

    void head(const Directive& directive, Position position) {
        close_unclosed();
        if (directive.kind == Directive::Kind::programme) {
            programme_ = directive.number;
            programme_file_ = position.file;
            return;
        }
        // A programme also ends with its file, so that it cannot take in the chapters of its user.
        programme_ = directive.number == 0 || position.file != programme_file_ ? 0 : programme_;
        open_ = ChapterText{directive.number, programme_, position, position};
    }

    void add(const Statement& statement) {
        if (!open_) {
            programme_ = 0;
            open_ = ChapterText{0, 0, statement.position, statement.position, false};
        }
        open_->statements.push_back(&statement);
        open_->closing = statement.position;
        if (statement.is(Keyword::close)) {
            close();
        }
    }

    void close_unclosed() {
        if (open_ && open_->number != 0) {
            report(open_->opening, fmt::format("chapter {} has no close", open_->number),
                   "End each chapter with the line close.");
        }
        if (open_) {
            close();
        }
    }

    void close() {
        ChapterText chapter = *std::exchange(open_, std::nullopt);
        if (fresh_.find(chapter.number, chapter.programme) != nullptr) {
            report(chapter.opening,
                   fmt::format("there is already a {}",
                               chapter_name(chapter.number, chapter.programme)),
                   chapter.programme != 0 ? absorbed_remedy : "");
            return;
        }
        if (chapter.number == 0 && !loads_.empty() && !can_follow(chapter)) {
            return;
        }
        fresh_.chapters.push_back(std::move(chapter));
        if (fresh_.chapters.back().number == 0) {
            loads_.push_back(
                {loads_.empty() ? std::vector<ChapterText>{} : loads_.back().chapters, {}});
            merge_into(loads_.back());
        }
    }

    /// Whether another chapter 0 makes sense here.
    bool can_follow(const ChapterText& next) {
        const std::vector<ChapterText>& before = loads_.back().chapters;
        const ChapterText& first = *loads_.back().find(0, 0);
        if (loads_.size() >= most_loads) {
            report(next.opening, fmt::format("a tape holds at most {} chapter 0s", most_loads));
            return false;
        }
        if (std::any_of(before.begin(), before.end(), has_rmp)) {
            return true;
        }
        if (!first.headed || !next.headed) {
            report((next.headed ? first : next).opening, "this statement is outside any chapter",
                   "In a program with chapters, put it between a chapter line and its close.");
            return false;
        }
        diagnostics_.push_back({Severity::warning, next.opening,
                                "this chapter 0 is never reached: the one before has no rmp"});
        return true;
    }

    void merge_into(LoadText& load) {
        for (ChapterText& chapter : fresh_.chapters) {
            std::erase_if(load.chapters, [&](const ChapterText& old) {
                return old.number == chapter.number && old.programme == chapter.programme;
            });
            load.chapters.push_back(std::move(chapter));
        }
        load.titles.insert(load.titles.end(), fresh_.titles.begin(), fresh_.titles.end());
        fresh_ = {};
    }

    Diagnostics& diagnostics_;
    std::vector<LoadText> loads_;
    LoadText fresh_; ///< What has been read since the last chapter 0.
    std::optional<ChapterText> open_;
    int programme_ = 0;
    int programme_file_ = 0;
};

} // namespace

const ChapterText* LoadText::find(int number, int programme) const {
    const auto found = ranges::find_if(chapters, [&](const ChapterText& each) {
        return each.number == number && (number == 0 || each.programme == programme);
    });
    return found != chapters.end() ? &*found : nullptr;
}

SourceError LoadText::no_such_chapter(int number, int programme, Position position) const {
    programme = number == 0 ? 0 : programme;
    const std::string message = fmt::format("there is no {}", chapter_name(number, programme));
    const auto holds = [this](int wanted) {
        return ranges::count(chapters, wanted, &ChapterText::programme) > 0;
    };
    if (programme != 0 && !holds(programme)) {
        return {position, message, "If the programme is in a file of its own, name that file too."};
    }
    // The last is the likeliest to have been meant to follow its programme.
    const auto other = std::find_if(chapters.rbegin(), chapters.rend(),
                                    [&](const ChapterText& each) { return each.number == number; });
    if (other == chapters.rend()) {
        return {position, message};
    }
    if (programme != 0) {
        return {position,
                fmt::format("{}, though there is a {}", message,
                            chapter_name(number, other->programme)),
                "A programme has its own chapters, which follow its programme line."};
    }
    return {position,
            fmt::format("{}: the line programme -{} has taken in the chapter of that number",
                        message, other->programme),
            fmt::format("{} To reach the programme's own chapter, write down 1/{} - {}.",
                        absorbed_remedy, number, other->programme)};
}

std::vector<LoadText> outline(std::span<const Statement> statements, Diagnostics& diagnostics) {
    Outliner outliner(diagnostics);
    for (const Statement& statement : statements) {
        outliner.take(statement);
    }
    return outliner.finish(statements.empty() ? Position{} : statements.back().position);
}

} // namespace mercury::autocode
