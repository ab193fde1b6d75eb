#include "autocode/translate/translator.hpp"

#include "autocode/translate/access/code.hpp"
#include "autocode/translate/control_warnings.hpp"
#include "autocode/translate/outline.hpp"
#include "autocode/translate/reservations.hpp"
#include "autocode/translate/rounding.hpp"
#include "autocode/translate/sentinel.hpp"
#include "autocode/translate/statement_code.hpp"
#include "autocode/translate/text_code.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::size_t most_messages = 500;

/// Translates one load: gives its chapters their places and variables, and joins them together.
class LoadTranslator {
public:
    LoadTranslator(const LoadText& text, Program& program, Extent extent)
        : text_(text), program_(program), extent_(extent) {}

    Load translate(Reservations& reservations) {
        for (const Text* title : text_.titles) {
            const TapeRows rows = punch_text(*title, program_.diagnostics);
            load_.titles.insert(load_.titles.end(), rows.begin(), rows.end());
        }
        if (!assign_slots()) {
            return {};
        }
        std::vector<std::vector<FarReference>> references;
        for (std::size_t which = 0; which < load_.chapters.size(); ++which) {
            const ChapterText& text = text_.chapters[which];
            load_.chapters[which].groups = reservations.of(text);
            references.push_back(translate_chapter(load_.chapters[which], text.statements,
                                                   text.closing, program_, extent_));
        }
        for (std::size_t which = 0; which < load_.chapters.size(); ++which) {
            for (const FarReference& reference : references[which]) {
                link(load_.chapters[which], reference);
            }
        }
        return std::move(load_);
    }

private:
    void report(Position position, std::string message) {
        program_.diagnostics.push_back({Severity::error, position, std::move(message)});
    }

    /// A chapter lies at its own number. Those of numbered programmes take the places left over.
    bool assign_slots() {
        std::array<bool, last_slot + 1> taken{true};
        for (const ChapterText& text : text_.chapters) {
            taken[static_cast<std::size_t>(text.programme == 0 ? text.number : 0)] = true;
        }
        for (const ChapterText& text : text_.chapters) {
            Chapter& chapter = load_.chapters.emplace_back();
            chapter.number = chapter.slot = text.number;
            chapter.programme = text.programme;
            if (text.programme != 0) {
                const auto free = std::find(taken.begin(), taken.end(), false);
                if (free == taken.end()) {
                    report(text.opening,
                           fmt::format("the drum holds only {} chapters", taken.size()));
                    return false;
                }
                *free = true;
                chapter.slot = static_cast<int>(free - taken.begin());
            }
        }
        return true;
    }

    void link(Chapter& from, const FarReference& reference) {
        const ChapterJump& jump = reference.jump;
        const int programme = jump.programme.value_or(from.programme);
        const ChapterText* found = text_.find(jump.chapter, programme);
        if (found == nullptr) {
            program_.diagnostics.push_back(
                text_.no_such_chapter(jump.chapter, programme, jump.label.position).diagnostic);
            return;
        }
        Chapter& to = load_.chapters[static_cast<std::size_t>(found - text_.chapters.data())];
        const auto label = to.labels.find(jump.label.number);
        if (label == to.labels.end()) {
            report(jump.label.position,
                   fmt::format("label {} is not set in {}", jump.label.number, to.name()));
            return;
        }
        to.entries.push_back(label->second);
        from.image.set(first_short(reference.entry_order) + 1, to_short(label->second.value));
        from.image.set(first_short(reference.sector_order) + 1,
                       to_short(slot_sector(to.slot).value));
    }

    const LoadText& text_;
    Program& program_;
    Extent extent_;
    Load load_;
};

/// A chapter that serves several loads is translated for each, and says the same things each time.
void sort_and_merge(Diagnostics& diagnostics) {
    std::stable_sort(
        diagnostics.begin(), diagnostics.end(),
        [](const Diagnostic& a, const Diagnostic& b) { return a.position < b.position; });
    Diagnostics merged;
    std::ptrdiff_t same_place = 0;
    for (Diagnostic& diagnostic : diagnostics) {
        if (merged.empty() || merged.back().position != diagnostic.position) {
            same_place = std::ssize(merged);
        }
        if (std::find(merged.begin() + same_place, merged.end(), diagnostic) == merged.end()) {
            merged.push_back(std::move(diagnostic));
        }
    }
    diagnostics = std::move(merged);
}

/// Keeps the earliest errors, and then as many of the other messages as there is room for.
void trim_messages(Diagnostics& diagnostics) {
    if (diagnostics.size() <= most_messages) {
        return;
    }
    std::stable_partition(diagnostics.begin(), diagnostics.end(),
                          [](const Diagnostic& each) { return each.severity == Severity::error; });
    diagnostics.resize(most_messages);
    sort_and_merge(diagnostics);
    diagnostics.push_back(
        {Severity::note, {}, fmt::format("only {} messages are shown", most_messages)});
}

Program translate_tape(std::span<const Source> sources, Extent extent) {
    ParsedTape tape = parse(sources);
    Program program;
    program.diagnostics = std::move(tape.diagnostics);
    program.data = std::move(tape.data);
    plan_access(tape, program);
    Diagnostics ignored;
    const std::vector<LoadText> loads =
        outline(tape.statements, extent == Extent::whole ? program.diagnostics : ignored);
    Reservations reservations(loads, program.diagnostics);
    for (const LoadText& text : loads) {
        program.loads.push_back(LoadTranslator(text, program, extent).translate(reservations));
        sort_and_merge(program.diagnostics);
    }
    if (extent == Extent::whole && !has_errors(program.diagnostics)) {
        if (const std::optional<Flow> flow = trace_flow(tape)) {
            program.may_leave_data = tape.typed || stops_at_sentinel(tape, *flow);
            ranges::move(warnings_of_control(tape, *flow), std::back_inserter(program.diagnostics));
            for (UnsafeTest& test : find_unsafe_tests(tape, *flow)) {
                program.diagnostics.push_back(std::move(test.warning));
            }
        }
        sort_and_merge(program.diagnostics);
    }
    trim_messages(program.diagnostics);
    return program;
}

} // namespace

Program translate(std::span<const Source> sources) {
    return translate_tape(sources, Extent::whole);
}

Diagnostics check_unfinished(std::span<const Source> sources) {
    return translate_tape(sources, Extent::unfinished).diagnostics;
}

Program translate(std::string_view text) {
    const Source source{"", std::string(text)};
    return translate({&source, 1});
}

} // namespace mercury::autocode
