#include "ui/cli/console.hpp"

#include "autocode/runtime/data_advice.hpp"
#include "ui/cli/line_reader.hpp"
#include "ui/shared/host/files.hpp"

#include <unistd.h>

namespace mercury::cli {

void Console::signalled(std::span<const Signal> signals) {
    if (const std::string text = running::print_signals(teleprinter_, signals); !text.empty()) {
        (prints_to_standard_error ? host::write_message : host::write_output)(text);
        mid_line_ = text.back() != '\n';
    }
}

void Console::noticed(const Notice& notice) {
    const Diagnostics warning{job_->explain(notice, changed_.name().empty() ? nullptr : &changed_)};
    say(render_in_program && !notice.tape_row ? render_in_program(warning) : job_->render(warning));
}

bool Console::reload(Machine& machine) {
    if (!asks_for_data) {
        return false;
    }
    say("");
    const std::optional<std::string> line = read_line("data> ");
    if (!line || (line->empty() && input_is_terminal())) {
        return false;
    }
    change_tape(machine, punch_typed(*line), "the line typed");
    return true;
}

TapeRows Console::punch_typed(const std::string& line) {
    const std::string lines = std::exchange(typed_before_, line) + '\n' + line;
    const auto rule =
        job_->input().period_data ? autocode::NumberRule::period : autocode::NumberRule::usual;
    for (const Diagnostic& doubt : autocode::doubts_about_data(lines, {0, 1, 1}, rule, false)) {
        say(std::exchange(typing_doubted_, true) ? "" : render(doubt, {}));
    }
    return punch_data(line + '\n');
}

void Console::change_tape(Machine& machine, TapeRows rows, std::string name) {
    machine.reader.load(std::move(rows), std::move(name));
    changed_ = machine.reader;
}

void Console::say(std::string_view message) {
    if (mid_line_ && ::isatty(STDOUT_FILENO) != 0 && ::isatty(STDERR_FILENO) != 0) {
        host::write_message("\n");
        mid_line_ = false;
    }
    host::write_message(message);
}

} // namespace mercury::cli
