#include "ui/shared/job/job.hpp"

#include "autocode/runtime/data_advice.hpp"
#include "autocode/runtime/source_map.hpp"
#include "emu/disassembler.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/job/data_file.hpp"
#include "ui/shared/job/spreadsheet.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::job {
namespace {

/// A text's tape has a line for each of the text's, and so has a spreadsheet's.
int line_of_row(std::span<const TapeRow> tape, std::size_t row) {
    const std::string before = Teleprinter().print(tape.first(std::min(row, tape.size())));
    return static_cast<int>(ranges::count(before, '\n')) + 1;
}

} // namespace

Job::Job(std::string_view text) : Job(JobInput{{Source{"program.mer", std::string(text)}}}) {}

Job::Job(JobInput input) : Job(std::move(input), std::nullopt) {}

Job::Job(JobInput input, std::optional<std::vector<autocode::Load>> loads)
    : input_(std::move(input)), translation_(translate_input(input_, std::move(loads))),
      diagnostics_(translation_->diagnostics) {
    if (runnable() && !input_.data_rows) {
        examine_data();
    }
}

void Job::examine_data() {
    const auto add = [this](const Diagnostics& messages, int file) {
        for (Diagnostic message : messages) {
            message.position.file = file;
            diagnostics_.push_back(std::move(message));
        }
    };
    const int last = source_count() - 1;
    if (input_.data) {
        add(check_data_file(*input_.data, input_.period_data), last);
        if (is_read_by_rows(*input_.data, input_.period_data)) {
            return;
        }
    }
    if (const std::optional<autocode::NumberRule> rule = translation_->number_rule) {
        for (const DataText& section : input_.data
                                           ? std::vector{DataText{{last, 1, 1}, input_.data->text}}
                                           : translation_->data) {
            const bool in_csv = input_.data && is_spreadsheet_name(input_.data->name);
            add(autocode::doubts_about_data(section.text, section.start, *rule, in_csv),
                section.start.file);
        }
    }
}

const Source& Job::source(int file) const {
    const auto index = static_cast<std::size_t>(file);
    return index == input_.program.size() && input_.data ? *input_.data : input_.program.at(index);
}

int Job::source_count() const {
    return static_cast<int>(input_.program.size()) + (input_.data ? 1 : 0);
}

std::string Job::render(const Diagnostics& diagnostics) const {
    std::string text;
    for (Diagnostic diagnostic : diagnostics) {
        const int file = std::exchange(diagnostic.position.file, 0);
        const bool known = file >= 0 && file < source_count();
        text += mercury::render(diagnostic, {known ? &source(file) : nullptr, known ? 1U : 0U});
    }
    return text;
}

void Job::install(Machine& machine) const {
    machine.reader.load(data_tape());
    translation_->install(machine);
}

TapeRows Job::data_tape() const {
    return input_.data_rows ? *input_.data_rows
           : input_.data    ? punch_data_file(*input_.data, input_.period_data)
                            : translation_->data_tape();
}

void Job::place_in_data(Diagnostic& message, std::size_t row) const {
    if (!input_.data && !input_.data_rows) {
        message.position = translation_->locate_row(row);
        return;
    }
    if (!input_.data_rows) {
        place_in_data_file(message, *input_.data, input_.period_data, row);
    }
    message.position.file = source_count() - 1;
}

Position Job::locate(const Machine& machine, MediumAddress address) const {
    return translation_->locate(machine, address);
}

bool Job::starts_statement(const Machine& machine) const {
    return translation_->starts_statement(machine);
}

autocode::ListedMedium Job::describe(const Machine& machine, MediumAddress address) const {
    return translation_->describe(machine, address);
}

std::vector<Position> Job::callers(const Machine& machine) const {
    return translation_->callers(machine);
}

std::unique_ptr<autocode::Checker> Job::checker(autocode::CheckRecord& record) const {
    return autocode() == nullptr
               ? nullptr
               : std::make_unique<autocode::Checker>(
                     *autocode(), input_.program,
                     autocode::RunRules{input_.checking, input_.period_data}, record);
}

Diagnostic Job::about_order(Severity severity, std::string message, const Machine& machine,
                            MediumAddress address) const {
    Position position = locate(machine, address);
    if (position.line == 0) {
        message += fmt::format(" (at address {})", to_string(address));
    }
    if (position.line == 0 && assembly() != nullptr) {
        position = locate(machine, machine.registers.jumped_from);
    }
    return {severity, position, std::move(message)};
}

bool Job::refuses_data() const {
    const auto first = ranges::find(diagnostics(), Severity::error, &Diagnostic::severity);
    return first != diagnostics().end() && first->position.file == std::ssize(input().program);
}

Diagnostic Job::explain(const Notice& notice, const TapeReader* reader) const {
    Diagnostic diagnostic{Severity::warning, notice.position, notice.message, notice.remedy};
    if (!notice.tape_row) {
        return diagnostic;
    }
    diagnostic.position = {};
    const bool named = reader != nullptr && !reader->name().empty();
    if (!named && (reader == nullptr || reader->rows() == data_tape())) {
        place_in_data(diagnostic, *notice.tape_row);
    }
    if (diagnostic.position.line == 0) {
        diagnostic.message += fmt::format(" (at tape row {}", *notice.tape_row + 1);
        diagnostic.message +=
            named ? fmt::format(", on line {} of {})",
                                line_of_row(reader->rows(), *notice.tape_row), reader->name())
                  : ")";
    }
    return diagnostic;
}

Diagnostics Job::explain(const Stop& stop, const Machine& machine) const {
    const auto say = [&](Severity severity, std::string message, std::string remedy = {}) {
        Diagnostic diagnostic = about_order(severity, std::move(message), machine, stop.at);
        diagnostic.remedy = std::move(remedy);
        return diagnostic;
    };
    if (stop.reason == Stop::Reason::tape_out) {
        return {say(Severity::note, "the data has run out, and the program has stopped here",
                    machine.reader.rows().empty()
                        ? fmt::format("No data was given. {}", translation_->place_for_data())
                        : "")};
    }
    if (stop.reason == Stop::Reason::halt && autocode() != nullptr &&
        !autocode::is_at_end(machine)) {
        return {say(Severity::note, "halted, and waiting for the prepulse button",
                    "--prepulse N presses it, up to N times.")};
    }
    if (stop.reason == Stop::Reason::end && !stop.message.empty()) {
        return {say(Severity::note, stop.message, stop.remedy)};
    }
    if (stop.reason != Stop::Reason::fault) {
        return {};
    }

    Diagnostics messages{say(Severity::error, stop.message, stop.remedy)};
    if (stop.tape_row) {
        messages = {explain(Notice{stop.message, stop.remedy, stop.tape_row}, &machine.reader),
                    say(Severity::note, "it was being read here")};
        Diagnostic& error = messages.front();
        error.severity = Severity::error;
        const int file = std::exchange(error.position.file, 0);
        autocode::advise_on_data(error, {&source(file), 1});
        error.position.file = file;
    }
    const std::vector<Position> downs = callers(machine);
    for (auto down = downs.rbegin(); down != downs.rend(); ++down) {
        messages.push_back({Severity::note, *down, "reached by this down"});
    }
    return messages;
}

} // namespace mercury::job
