#include "ui/shared/prompt/entries.hpp"

#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parser.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace mercury::prompt {
namespace {

constexpr std::size_t most_recent_entries = 100;
constexpr std::size_t nowhere = std::u32string_view::npos;

/// `2 + 2 = ?` and `?x` lose their marks, and all else keeps its column.
std::string without_question_marks(std::string question) {
    question.erase(std::min(question.find("//"), question.size()));
    std::replace(question.begin(), question.end(), '?', ' ');
    question.erase(question.find_last_not_of(" \t\r=") + 1);
    return question;
}

bool has_comma_outside_brackets(std::u32string_view text) {
    int depth = 0;
    return ranges::any_of(text, [&](char32_t each) {
        depth += each == U'(' ? 1 : each == U')' ? -1 : 0;
        return each == U',' && depth == 0;
    });
}

/// Whether a line that is no statement asks for a value or a comparison. A word is taken for a
/// mistyped statement, though it too is a product of letters, and so is a line with one =.
bool is_question(const std::string& text) {
    const autocode::Scanner scanner(without_question_marks(text), {});
    const std::u32string_view asked = scanner.rest();
    const auto has = [&](std::u32string_view part) { return asked.find(part) != nowhere; };
    if (asked.empty() || asked.find_first_of(U"≈→;", 1) != nowhere) {
        return false;
    }
    const bool joined = (has(U"and") || has(U"&&")) &&
                        asked.find_first_of(U"=≠>≥<≤") != asked.find_last_of(U"=≠>≥<≤");
    if (asked.find(U'=', 1) != nowhere && !has(U"==") && !joined) {
        return false;
    }
    if (autocode::at_function(scanner)) {
        const autocode::Signature* function =
            autocode::find_signature(asked.substr(autocode::phi_length(asked)));
        return function == nullptr || function->result != autocode::Result::none;
    }
    const bool word =
        is_letter(scanner.peek()) && is_letter(scanner.peek(1)) && is_letter(scanner.peek(2));
    const bool marked = autocode::Scanner(text, {}).rest().find(U'?') != nowhere;
    return (!word || marked) && !has_comma_outside_brackets(asked);
}

autocode::Ways labels_used_by(const autocode::Statement& statement) {
    using namespace autocode;
    if (const auto* jump = statement.as<Jump>()) {
        return {jump->label};
    }
    if (const auto* check = statement.as<Check>()) {
        return {check->label};
    }
    if (const auto* step = statement.as<IntStep>()) {
        return {step->label};
    }
    if (const auto* keep = statement.as<KeepLabel>(); keep && std::get_if<Label>(&keep->label)) {
        return {std::get<Label>(keep->label)};
    }
    if (const auto* order = statement.as<MachineOrder>()) {
        const auto* number = std::get_if<Number>(std::get_if<Factor>(&order->operand));
        if (number != nullptr && number->value >= 1 && number->value <= last_label &&
            order->jumps()) {
            return {Label{static_cast<int>(number->value)}};
        }
    }
    return statement.ways();
}

bool never_goes_on(const autocode::Statement& statement) {
    using namespace autocode;
    const auto* jump = statement.as<Jump>();
    const auto* order = statement.as<MachineOrder>();
    const auto* far = statement.as<ChapterJump>();
    return (jump != nullptr && !jump->condition) ||
           (order != nullptr && order->digits / 10 == 59) || (far != nullptr && !far->down) ||
           statement.as<ComputedJump>() != nullptr || statement.is(Keyword::end);
}

} // namespace

LoneLine::LoneLine(const std::string& text) {
    // The second line stands in for the words of a caption.
    const Source source{"", text + "\n\n"};
    autocode::ParsedTape tape = autocode::parse({&source, 1});
    sound = !has_errors(tape.diagnostics);
    if (!tape.statements.empty()) {
        statement = std::move(tape.statements.front());
    }
}

std::string move_variables(Core& core, std::span<const autocode::Group> before,
                           std::span<const autocode::Group> after) {
    const Core old = core;
    bool enlarged = false;
    std::string moved;
    for (const autocode::Group& group : after) {
        const autocode::Group* was = autocode::find_group(before, group.letter);
        const int kept = was != nullptr ? was->count : 0;
        if (enlarged && was != nullptr) {
            moved += (moved.empty() ? "" : ", ") + autocode::letter_name(group.letter);
        }
        enlarged = enlarged || (was != nullptr && group.count > kept);
        for (int suffix = 0; enlarged && suffix < group.count; ++suffix) {
            core.set(group.first + suffix, suffix < kept ? old.get(was->first + suffix) : Word{});
        }
    }
    return moved;
}

const autocode::Directive* Entries::Line::heading() const {
    const auto* directive = as<autocode::Directive>();
    return directive && directive->kind != autocode::Directive::Kind::variables ? directive
                                                                                : nullptr;
}

bool Entries::Line::is_lasting() const {
    return as<autocode::Reservation>() != nullptr || as<autocode::Directive>() != nullptr ||
           as<autocode::Quickie>() != nullptr || (statement && statement->is_declaration());
}

std::shared_ptr<const Entries::Line> Entries::label_alone(const Line& line) {
    return std::make_shared<Line>(Line{0, fmt::format("{})", line.statement->label->number)});
}

void Entries::add_lasting(Lines& lines, const std::shared_ptr<const Line>& line) {
    const autocode::Scanner scanner(line->text, {});
    if (ranges::none_of(lines, [&](const auto& old) {
            return autocode::Scanner(old->text, {}).rest() == scanner.rest();
        })) {
        lines.push_back(line);
    }
}

Entries::Entry Entries::take(const std::string& text, int number) {
    const auto line = std::make_shared<Line>(Line{number, text});
    if (!unfinished() || pending_.back()->as<autocode::Text>() == nullptr) {
        LoneLine lone(text);
        if (lone.sound && !lone.statement) {
            return {};
        }
        line->statement = std::move(lone.statement);
        line->question = !lone.sound && !unfinished() && is_question(text) &&
                         !(line->statement && line->statement->label);
        if (line->question) {
            line->statement.reset();
        }
        if (unfinished() && (line->heading() != nullptr || (line->is(autocode::Keyword::close) &&
                                                            !pending_.front()->heading()))) {
            return {nullptr, {}, "error: finish the open entry first, or drop it with :cancel\n"};
        }
        if (line->heading() && line->heading()->kind == autocode::Directive::Kind::programme) {
            programme_line_ = line;
            return {};
        }
        if (Diagnostics errors = line->question ? Diagnostics{} : errors_in(line);
            has_errors(errors)) {
            return {nullptr, {}, render(std::move(errors))};
        }
    }

    const Progress before = progress_;
    add(line);
    if (!is_complete()) {
        return {};
    }
    Entry entry = translate_entry();
    if (entry.job && !line->question) {
        remember_entry();
    } else if (!entry.job && pending_.front()->heading() != nullptr &&
               (progress_.labels.lack_any() || !progress_.cycles.empty())) {
        pending_.pop_back(); // The close came too soon.
        progress_ = before;
        return entry;
    } else if (!entry.job && pending_.size() > 1) {
        entry.messages +=
            fmt::format("note: lines {} to {} are dropped\n", pending_.front()->number, number);
    }
    abandon();
    return entry;
}

/// Translates the line with only those others that bear on it.
Diagnostics Entries::errors_in(const std::shared_ptr<const Line>& line) {
    Lines context = progress_.lasting;
    context.insert(context.end(), progress_.cycles.begin(), progress_.cycles.end());
    if (line->statement && line->statement->label &&
        progress_.labels.set[static_cast<std::size_t>(line->statement->label->number)]) {
        context.push_back(label_alone(*line));
    }
    context.push_back(line);
    Source source = compose({}, context, false);
    source.text += '\n';
    Diagnostics errors = autocode::check_unfinished({&source, 1});
    blame_enlargement(errors, *line);
    errors = from_line(line->number, std::move(errors));
    if (!errors.empty() && errors.front().remedy.empty() && line->is(autocode::Keyword::none)) {
        errors.front().remedy = "Type help to see what may be typed here.";
    }
    return errors;
}

void Entries::add(const std::shared_ptr<const Line>& line) {
    pending_.push_back(line);
    if (!line->statement) {
        return;
    }
    if (line->is_lasting()) {
        add_lasting(progress_.lasting, line);
    } else if (line->as<autocode::Cycle>() != nullptr) {
        progress_.cycles.push_back(line);
    } else if (line->is(autocode::Keyword::repeat) && !progress_.cycles.empty()) {
        progress_.cycles.pop_back();
    } else if (line->is(autocode::Keyword::end) && progress_.cycles.empty()) {
        progress_.past_end = true;
    }
    if (const std::optional<autocode::Label>& label = line->statement->label) {
        progress_.labels.set.set(static_cast<std::size_t>(label->number));
    }
    for (const std::optional<autocode::Label>& label : labels_used_by(*line->statement)) {
        if (label) {
            progress_.labels.used.set(static_cast<std::size_t>(label->number));
        }
    }
}

/// As few earlier entries as set the labels that this one lacks. Nothing, if they do not.
std::optional<Entries::Lines> Entries::entries_reached() const {
    Labels labels = progress_.labels;
    auto entry = recent_.begin();
    for (; labels.lack_any(); ++entry) {
        if (entry == recent_.end() || (entry->labels.set & labels.set).any()) {
            return std::nullopt;
        }
        labels = {labels.set | entry->labels.set, labels.used | entry->labels.used};
    }
    Lines lines;
    while (entry != recent_.begin()) {
        --entry;
        lines.insert(lines.end(), entry->lines.begin(), entry->lines.end());
    }
    return lines;
}

bool Entries::is_complete() const {
    const Line& last = *pending_.back();
    if (pending_.front()->heading() != nullptr) {
        return last.is(autocode::Keyword::close);
    }
    return last.as<autocode::Text>() == nullptr && progress_.cycles.empty() &&
           (!progress_.past_end || (last.statement && never_goes_on(*last.statement))) &&
           entries_reached();
}

/// The directives in force, as an entry leaves them. If it reserves a letter again, the larger
/// reservation stands in the place of the earlier, and the line is taken out of the entry.
Entries::Lines Entries::directives_with(Lines& entry) const {
    Lines directives = directives_;
    for (auto& directive : directives) {
        const auto* old = directive->as<autocode::Reservation>();
        const auto again = ranges::find_if(entry, [&](const auto& line) {
            const auto* reservation = line->template as<autocode::Reservation>();
            return old != nullptr && reservation != nullptr && reservation->letter == old->letter &&
                   !line->statement->label;
        });
        if (again != entry.end()) {
            directive =
                (*again)->as<autocode::Reservation>()->last > old->last ? *again : directive;
            entry.erase(again);
        }
    }
    return directives;
}

Source Entries::compose(const Lines& earlier, const Lines& entry, bool whole_chapters) {
    const autocode::Directive* head = entry.front()->heading();
    const bool defines_chapter = head != nullptr && head->number != 0;
    const auto put = [this](const Lines& lines) {
        composed_.insert(composed_.end(), lines.begin(), lines.end());
    };

    composed_.clear();
    // A programme line governs the chapters after it, so those of no programme go first.
    for (const bool numbered : {false, true}) {
        for (const KeptChapter& chapter : chapters_) {
            const bool replaced = defines_chapter && chapter.number == head->number &&
                                  chapter.programme == programme();
            if ((chapter.programme != 0) == numbered && !replaced) {
                put(whole_chapters ? chapter.whole : chapter.lasting);
            }
        }
        if (defines_chapter && (programme() != 0) == numbered) {
            put(numbered ? Lines{programme_line_} : Lines{});
            put(entry);
        }
    }
    put({std::make_shared<Line>(Line{0, "chapter 0"})});
    Lines body =
        defines_chapter ? Lines{} : Lines{entry.begin() + (head != nullptr ? 1 : 0), entry.end()};
    put(directives_with(body));
    put(earlier);
    put(body);

    Source source{std::string(autocode::prompt_source_name), {}};
    for (const auto& line : composed_) {
        source.text += (line->question ? "" : line->text) + '\n';
    }
    return source;
}

Entries::Entry Entries::translate_entry() {
    const bool headed = pending_.front()->heading() != nullptr;
    const Lines earlier = headed ? Lines{} : entries_reached().value_or(Lines{});
    const auto leaves = [](const auto& line) { return line->template as<autocode::ChapterJump>(); };
    const bool whole_chapters =
        headed || ranges::any_of(pending_, leaves) || ranges::any_of(earlier, leaves);
    job::JobInput input{{compose(earlier, pending_, whole_chapters)}};
    input.checking = checking_;
    input.period_data = period_data_;
    auto job = std::make_unique<job::Job>(std::move(input));
    if (!job->runnable()) {
        return {nullptr, {}, render(job->diagnostics())};
    }

    const int first = pending_.front()->number;
    MediumAddress start = autocode::chapter_start;
    const autocode::Chapter& chapter = job->autocode()->loads.front().chapters.back();
    const auto is_earlier = [&](const autocode::Cell* cell) {
        const Line* line = cell != nullptr ? line_at(cell->position) : nullptr;
        return line != nullptr && line->number < first;
    };
    while (!earlier.empty() && is_earlier(chapter.cell(start))) {
        start = start + 1;
    }
    std::string messages = render(from_line(first, job->diagnostics()));
    return {std::move(job), start, std::move(messages),
            pending_.front()->question ? without_question_marks(pending_.front()->text) : ""};
}

void Entries::remember_entry() {
    const autocode::Directive* head = pending_.front()->heading();
    const bool defines_chapter = head != nullptr && head->number != 0;
    Lines kept;
    for (std::size_t at = 0; at < pending_.size(); ++at) {
        const Line& line = *pending_[at];
        if (const auto* text = line.as<autocode::Text>(); text != nullptr && text->title) {
            ++at; // It has been printed, and must not be again.
        } else if (defines_chapter || !(line.is_lasting() || line.is(autocode::Keyword::close))) {
            kept.push_back(pending_[at]);
            continue;
        }
        if (line.statement->label && !line.is_lasting()) {
            kept.push_back(label_alone(line));
        }
    }

    if (defines_chapter) {
        KeptChapter chapter{programme(), head->number, std::move(kept), progress_.lasting};
        chapter.lasting.push_back(pending_.back());
        if (programme_line_) {
            chapter.whole.insert(chapter.whole.begin(), programme_line_);
            chapter.lasting.insert(chapter.lasting.begin(), programme_line_);
        }
        std::erase_if(chapters_, [&](const KeptChapter& old) {
            return old.number == chapter.number && old.programme == chapter.programme;
        });
        chapters_.push_back(std::move(chapter));
        return;
    }

    programme_line_.reset();
    directives_ = directives_with(progress_.lasting);
    for (const auto& line : progress_.lasting) {
        if (line->heading() == nullptr) {
            add_lasting(directives_, line);
        }
    }
    if (pending_.back()->is(autocode::Keyword::end)) {
        recent_.clear(); // The program is over, and the next may have labels of its own.
    } else if (progress_.labels.set.any() || !recent_.empty()) {
        recent_.push_front({std::move(kept), progress_.labels});
        recent_.resize(std::min(recent_.size(), most_recent_entries));
    }
}

const Entries::Line* Entries::line_at(Position position) const {
    const auto place = static_cast<std::size_t>(position.line - 1);
    return place < composed_.size() ? composed_[place].get() : nullptr;
}

/// If a reservation that was accepted before no longer fits, it has been pushed out by `line`.
void Entries::blame_enlargement(Diagnostics& errors, const Line& line) const {
    const Line* blamed = errors.empty() ? nullptr : line_at(errors.back().position);
    const auto place =
        ranges::find_if(composed_, [&](const auto& each) { return each.get() == &line; });
    if (blamed != nullptr && blamed->as<autocode::Reservation>() != nullptr &&
        line.as<autocode::Reservation>() != nullptr && place != composed_.end()) {
        errors.erase(errors.begin(), errors.end() - 1); // The last has the whole count.
        errors.back().position = {0, static_cast<int>(place - composed_.begin()) + 1, 1};
    }
}

Diagnostics Entries::from_line(int number, Diagnostics diagnostics) const {
    std::erase_if(diagnostics, [&](const Diagnostic& each) {
        return line_at(each.position) != nullptr && line_at(each.position)->number < number;
    });
    return diagnostics;
}

std::string Entries::prompt() const {
    for (std::size_t label = 1; unfinished() && label < progress_.labels.set.size(); ++label) {
        if (progress_.labels.used[label] && !progress_.labels.set[label] &&
            ranges::none_of(recent_, [&](const auto& old) { return old.labels.set[label]; })) {
            return fmt::format("(awaiting label {}) ... ", label);
        }
    }
    return unfinished() ? "... " : "> ";
}

void Entries::abandon() {
    pending_.clear();
    progress_ = {};
}

std::string Entries::give_up() {
    const Source source = compose({}, pending_, true);
    Diagnostics diagnostics =
        from_line(pending_.front()->number, autocode::translate({&source, 1}).diagnostics);
    if (!has_errors(diagnostics)) {
        diagnostics.push_back({Severity::error, {}, "the input ended before the entry did"});
    }
    abandon();
    return render(std::move(diagnostics));
}

std::string Entries::render_for_question(Diagnostics diagnostics) const {
    for (Diagnostic& each : diagnostics) {
        each.position = {0, static_cast<int>(composed_.size()), std::max(each.position.column, 1)};
    }
    return render(std::move(diagnostics));
}

std::string Entries::render(Diagnostics diagnostics) const {
    constexpr std::string_view name = "<stdin>";
    std::string text;
    for (Diagnostic& diagnostic : diagnostics) {
        const Line* line = line_at(diagnostic.position);
        const bool typed = line != nullptr && line->number != 0;
        diagnostic.position.line = typed ? 1 : 0;
        // The line is rendered as a source by itself, and then given its true number.
        const Source source{std::string(name), typed ? line->text : ""};
        std::string message = mercury::render(diagnostic, {&source, 1});
        text += typed ? message.replace(name.size() + 1, 1, std::to_string(line->number)) : message;
    }
    return text;
}

} // namespace mercury::prompt
