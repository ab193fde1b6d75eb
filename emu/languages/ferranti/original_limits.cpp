#include "emu/languages/ferranti/original_limits.hpp"

#include "emu/languages/ferranti/library.hpp"

#include <fmt/format.h>
#include <map>
#include <set>
#include <utility>

namespace mercury::ferranti {
namespace {

using StatementKind = Statement::Kind;

void check_titles(std::span<const Statement> statements, Messages& messages) {
    constexpr std::size_t too_long = 240;
    bool begun = false;
    for (const Statement& statement : statements) {
        begun = begun || statement.takes_room();
        if (statement.kind != StatementKind::title) {
            continue;
        }
        if (begun) {
            messages.warn(statement.mention.position,
                          "under the Input Routine, a title after a chapter's orders spoilt the "
                          "program",
                          "Move it to the top, before the first chapter.");
        }
        if (statement.title.size() >= too_long) {
            messages.warn(statement.mention.position,
                          fmt::format("this title takes {} rows of tape, and the Input Routine "
                                      "refused one of about {} or more (fault 10)",
                                      statement.title.size(), too_long),
                          "Shorten it. Each shift and each line's end counts too.");
        }
    }
}

void check_labels_have_routines(std::span<const Statement> statements, Messages& messages) {
    bool in_routine = false;
    for (const Statement& statement : statements) {
        in_routine = statement.kind == StatementKind::routine ||
                     statement.kind == StatementKind::correction ||
                     (in_routine && statement.kind != StatementKind::chapter);
        const bool sets = statement.kind == StatementKind::set_label;
        if (!in_routine && (sets || !statement.labels.empty())) {
            messages.warn((sets ? statement.mention : statement.labels.front().mention).position,
                          "the Input Routine never set a label that came before its chapter's "
                          "first routine",
                          "Begin the chapter with a routine, as in R1.");
        }
    }
}

/// A reference is taken to wait from its item until its label is set.
void check_forward_references(std::span<const Statement> statements, Messages& messages) {
    constexpr int most = 278;
    using Name = std::pair<int, int>; // A routine, and its label. Label 0 is its start.
    std::set<Name> known;
    std::map<Name, int> waiting_for;
    int waiting = 0;
    int routine = 0;
    const auto set = [&](int label) {
        known.insert({routine, label});
        waiting -= std::exchange(waiting_for[{routine, label}], 0);
    };
    for (const Statement& statement : statements) {
        for (const Term& term : statement.address.terms) {
            const Name name{term.routine.value_or(routine), term.number};
            if (term.kind != Term::Kind::label || known.contains(name)) {
                continue;
            }
            ++waiting_for[name];
            if (++waiting > most) {
                return messages.warn(
                    term.mention.position,
                    fmt::format("the Input Routine had room for only {} references at once to "
                                "labels that are not yet set (fault 7)",
                                most),
                    "Put constants and subroutines before the orders that use them.");
            }
        }
        if (statement.kind == StatementKind::routine) {
            routine = statement.number;
            set(0);
        } else if (statement.kind == StatementKind::set_label) {
            set(statement.number);
        }
        for (const Label& label : statement.labels) {
            set(label.number);
        }
    }
}

/// Only along a straight run of orders.
void check_tests_after_library(std::span<const Statement> statements, Messages& messages) {
    int spoiler = 0;
    for (const Statement& statement : statements) {
        if (statement.kind == StatementKind::library) {
            const LibraryRoutine* routine = find_library_routine(statement.number);
            const BtAfter bt = routine != nullptr ? routine->bt : BtAfter::kept;
            spoiler = bt == BtAfter::rubbish ? statement.number : bt == BtAfter::kept ? spoiler : 0;
            continue;
        }
        const int code = statement.kind == StatementKind::order ? statement.number / 10 : 99;
        if (spoiler != 0 && (code == 8 || code == 9 || code == 18)) {
            messages.warn(
                statement.mention.position,
                fmt::format("this jump tests Bt, in which Ferranti's Q{} left rubbish", spoiler),
                "Test the B register again after the routine, as in 171 0.");
        }
        const bool may_set_bt = (code < 20 || code / 10 == 7) && code % 10 != 1 && code != 78;
        spoiler = may_set_bt || code == 59 || code == 99 ? 0 : spoiler;
    }
}

} // namespace

void warn_of_original_limits(std::span<const Statement> statements, Messages& messages) {
    check_titles(statements, messages);
    check_labels_have_routines(statements, messages);
    check_forward_references(statements, messages);
    check_tests_after_library(statements, messages);
}

} // namespace mercury::ferranti
