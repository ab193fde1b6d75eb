// Makes programs out of lines typed one at a time.
//
// An entry is as few lines as can run: one statement, a cycle up to its repeat, a jump up to its
// label, or a chapter up to its close. Each is translated as a chapter 0, behind the chapters and
// the directives that were typed before it.
#pragma once

#include "autocode/syntax/statement.hpp"
#include "ui/shared/job/job.hpp"

#include <bitset>
#include <deque>

namespace mercury::prompt {

/// A line of the prompt as it parses with nothing round it.
struct LoneLine {
    explicit LoneLine(const std::string& text);

    std::optional<autocode::Statement> statement; ///< Nothing, if the line is blank.
    bool sound = true;
};

/// After a reservation has been enlarged, moves each main variable to its new place, and makes the
/// new ones 0. Returns the letters of the groups that have moved.
std::string move_variables(Core& core, std::span<const autocode::Group> before,
                           std::span<const autocode::Group> after);

class Entries {
public:
    struct Entry {
        std::unique_ptr<job::Job> job; ///< Null while there is nothing to run.
        MediumAddress start{};
        std::string messages{};
        /// A value or a comparison to be shown. The job is then not run, but gives its names a
        /// meaning.
        std::string question{};
    };

    explicit Entries(autocode::Checking checking, bool period_data = false)
        : checking_(checking), period_data_(period_data) {}

    /// A line in error is left out, and all that came before it stands. `number` is for messages.
    Entry take(const std::string& text, int number = 1);

    bool unfinished() const { return !pending_.empty(); }
    /// Shows whether an entry is unfinished, and any label that it is waiting for.
    std::string prompt() const;
    void abandon();
    /// What is wrong with the unfinished entry, if it is to go no further.
    std::string give_up();

    /// Messages about the latest entry's job, by the numbers of the lines as they were typed.
    std::string render(Diagnostics diagnostics) const;
    /// Likewise about the latest entry's question, which is a line 1 to itself.
    std::string render_for_question(Diagnostics diagnostics) const;

private:
    struct Line {
        int number = 0;
        std::string text;
        std::optional<autocode::Statement> statement{};
        bool question = false;

        template <class Kind>
        const Kind* as() const {
            return statement ? statement->as<Kind>() : nullptr;
        }
        bool is(autocode::Keyword keyword) const { return statement && statement->is(keyword); }
        /// A chapter or programme line.
        const autocode::Directive* heading() const;
        /// Whether it goes on applying to later entries.
        bool is_lasting() const;
    };
    using Lines = std::vector<std::shared_ptr<const Line>>;

    struct Labels {
        std::bitset<autocode::last_label + 1> set;
        std::bitset<autocode::last_label + 1> used;

        bool lack_any() const { return (used & ~set).any(); }
    };
    /// All that a new line needs to know of the unfinished entry, however long that is.
    struct Progress {
        Lines lasting;
        Lines cycles; ///< Those that are open.
        Labels labels;
        bool past_end =
            false; ///< What follows an end is a subroutine, and goes on until it leaves.
    };
    struct KeptChapter {
        int programme = 0;
        int number = 0;
        Lines whole;
        Lines lasting; ///< Enough for an entry that does not go there.
    };
    struct KeptEntry {
        Lines lines;
        Labels labels;
    };

    static std::shared_ptr<const Line> label_alone(const Line& line);
    static void add_lasting(Lines& lines, const std::shared_ptr<const Line>& line);

    Diagnostics errors_in(const std::shared_ptr<const Line>& line);
    void add(const std::shared_ptr<const Line>& line);
    std::optional<Lines> entries_reached() const;
    bool is_complete() const;
    Lines directives_with(Lines& entry) const;
    Source compose(const Lines& earlier, const Lines& entry, bool whole_chapters);
    Entry translate_entry();
    void remember_entry();
    const Line* line_at(Position position) const;
    void blame_enlargement(Diagnostics& errors, const Line& line) const;
    Diagnostics from_line(int number, Diagnostics diagnostics) const;
    int programme() const { return programme_line_ ? programme_line_->heading()->number : 0; }

    autocode::Checking checking_;
    bool period_data_;
    Lines pending_;
    Progress progress_;
    Lines directives_;
    std::vector<KeptChapter> chapters_;
    std::shared_ptr<const Line> programme_line_;
    /// Entries since a label was set, to which a later jump may go back. The latest is first.
    std::deque<KeptEntry> recent_;
    Lines composed_; ///< The lines of the latest source.
};

} // namespace mercury::prompt
