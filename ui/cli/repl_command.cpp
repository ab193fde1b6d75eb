// mercury repl: obeys Autocode as it is typed, on one live machine.

#include "autocode/runtime/loader.hpp"
#include "emu/fault.hpp"
#include "emu/support/real_text.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/console.hpp"
#include "ui/cli/line_reader.hpp"
#include "ui/shared/debugger/condition.hpp"
#include "ui/shared/debugger/place_names.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/interruption.hpp"
#include "ui/shared/options/job_options.hpp"
#include "ui/shared/prompt/dialogue.hpp"
#include "ui/shared/prompt/entries.hpp"
#include "ui/shared/running/reports.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct ReplOptions {
    running::Setup setup;
    std::string data;
    autocode::Checking checking = autocode::Checking::warn;
    bool period_data = false;
    bool time = false;
};

/// With just enough digits to identify one Mercury number, so that 10 means exactly 10.
std::string shortest_decimal(double value) {
    if (value == std::floor(value) && std::abs(value) < 1e15) {
        return fmt::format("{:.0f}", value);
    }
    std::string text;
    double read = 0;
    for (int digits = 1; digits <= 12 && nearest_word(read) != nearest_word(value); ++digits) {
        text = fmt::format("{:.{}g}", value, digits);
        real_from_chars(text.data(), text.data() + text.size(), read);
    }
    return text.empty() ? fmt::format("{:.9g}", value) : text;
}

class Repl final : running::Listener {
public:
    explicit Repl(const ReplOptions& options)
        : options_(options), job_(empty_job()), entries_(options.checking, options.period_data),
          console_(*job_),
          dialogue_({[this](const std::string& prompt) { return read_typed(prompt); },
                     [this](std::string_view message) { console_.say(message); },
                     input_is_terminal()}) {
        console_.render_in_program = [this](Diagnostics messages) {
            return entries_.render(std::move(messages));
        };
        start_machine();
    }

    int serve() {
        if (input_is_terminal()) {
            host::write_message("Mercury Autocode. Type help for help.\n");
        }
        while (obey(dialogue_.next(entries_.prompt()))) {
        }
        const bool unfinished = entries_.unfinished();
        console_.say(unfinished ? entries_.give_up() : "");
        return unfinished ? options::bad_input_status : 0;
    }

private:
    std::unique_ptr<job::Job> empty_job() const {
        job::JobInput input = host::read_job({}, options_.data);
        input.period_data = options_.period_data;
        std::unique_ptr<job::Job> job = options::make_job(std::move(input));
        if (!job) {
            throw BadInput(options_.data + ": the data cannot be read");
        }
        return job;
    }

    void start_machine() {
        installation_.emplace(*job_, options_.setup);
        running::run_job(*job_, *installation_, {}, {}); // The bootstrap.
        if (!options_.data.empty()) {
            // The jobs for later entries do not have the file, so a fault needs its name.
            console_.change_tape(machine(), machine().reader.rows(),
                                 job::source_name(options_.data));
        }
    }

    /// As if the prompt had been left and started again, so images keep what was written to them.
    void start_afresh() {
        installation_.reset();
        job_ = empty_job();
        console_.serve(*job_);
        entries_ = prompt::Entries(options_.checking, options_.period_data);
        start_machine();
    }

    Machine& machine() { return installation_->machine; }

    static std::span<const autocode::Group> groups_of(const job::Job& job) {
        return job.autocode()->loads.front().chapters.back().groups;
    }

    bool watches_transfers() const override { return false; }

    bool reload(Machine& machine) override {
        const std::optional<std::string> line = dialogue_.next_data(options_.data.empty());
        if (line) {
            machine.reader.load(console_.punch_typed(*line));
        }
        return line.has_value();
    }

    std::optional<std::string> read_typed(const std::string& prompt) {
        if (input_is_terminal()) {
            console_.say("");
            interruption_.clear();
        }
        std::optional<std::string> line;
        try {
            line = interruption_.raised() ? std::nullopt : read_line(prompt);
        } catch (const BadInput& error) {
            console_.say(fmt::format("error: {}\n", error.what()));
            line = "";
        }
        if (line && interruption_.raised()) {
            line = ":cancel";
        }
        return interruption_.must_leave() ? std::nullopt : line;
    }

    /// Returns whether to go on.
    bool obey(const prompt::Dialogue::Input& input) {
        using Kind = prompt::Dialogue::Input::Kind;
        const bool ends =
            !entries_.unfinished() && autocode::Scanner(input.text, {}).rest() == U"end";
        if (input.kind == Kind::quit || ends) {
            return false;
        }
        if (input.kind == Kind::time) {
            options_.time = !options_.time;
        } else if (input.kind == Kind::vars) {
            show_variables();
        } else if (input.kind == Kind::cancel) {
            entries_.abandon();
        } else if (input.kind == Kind::reset) {
            start_afresh();
        } else {
            obey_entry(entries_.take(input.text, input.number));
        }
        return true;
    }

    /// A copy of the machine, as the next entry would find it.
    Machine in_chapter_zero(const job::Job& job) {
        Machine copy = machine();
        autocode::enter_chapter_zero(copy, job.autocode()->loads.front());
        return copy;
    }

    void show_variables() {
        std::string text;
        for (char letter = 'i'; letter <= 't'; ++letter) {
            if (const int value = to_signed(machine().core.get(autocode::index_address(letter)));
                value != 0) {
                text += fmt::format("{} = {}\n", letter, value);
            }
        }
        const std::vector<autocode::Group> groups =
            debugger::groups_in_view(*job_, in_chapter_zero(*job_));
        for (LongAddress at = first_long(autocode::first_variable_page); at.value < longs_in_core;
             at = at + 1) {
            const Word value = machine().core.get(at);
            if (const std::string name = value.x != 0 ? autocode::name_of(at, groups) : "";
                !name.empty()) {
                text += fmt::format("{} = {}\n", name, shortest_decimal(to_double(value)));
            }
        }
        console_.say(text);
    }

    void obey_entry(prompt::Entries::Entry entry) {
        if (!entry.messages.empty()) {
            console_.say(entry.messages);
        }
        if (!entry.job) {
            return;
        }
        if (entry.question.empty()) {
            run_entry(std::move(entry.job), entry.start);
        } else {
            answer(entry.question, *entry.job);
        }
    }

    void answer(const std::string& question, const job::Job& job) {
        try {
            const debugger::Answer found = debugger::evaluate(question, job, in_chapter_zero(job),
                                                              debugger::Notation::autocode);
            console_.say(entries_.render_for_question(found.warnings));
            host::write_output((found.number ? shortest_decimal(*found.number) : found.text) +
                               '\n');
        } catch (const debugger::BadFormula& error) {
            console_.say(entries_.render_for_question({error.diagnostic}));
        } catch (const BadInput& error) {
            console_.say(entries_.render_for_question({{Severity::error, {}, error.what()}}));
        }
    }

    void run_entry(std::unique_ptr<job::Job> job, MediumAddress start) {
        const std::string moved =
            prompt::move_variables(machine().core, groups_of(*job_), groups_of(*job));
        if (!moved.empty()) {
            console_.say(fmt::format(
                "note: to make room, {} moved up in core, with every value kept\n", moved));
        }
        job_ = std::move(job);
        console_.serve(*job_);
        installation_->fit_cards(*job_, options_.setup);
        autocode::enter_chapter_zero(machine(), job_->autocode()->loads.front());
        machine().registers.control = start;

        const Clock before = machine().clock;
        running::RunControl control;
        control.interrupted = [this] { return interruption_.raised(); };
        running::Listener* const listeners[] = {&console_, this};
        const running::Outcome outcome =
            running::run_job(*job_, *installation_, control, listeners);
        if (outcome.kind == running::Outcome::Kind::interrupted) {
            dialogue_.drop_held();
        }

        std::string report = entries_.render(outcome.messages);
        if (options_.time) {
            const Clock& after = machine().clock;
            const Clock spent{after.now - before.now, after.store_wait - before.store_wait,
                              after.tape_wait - before.tape_wait};
            report += running::summarise_time(spent, running::store_names(machine())) + '\n';
        }
        if (!report.empty()) {
            console_.say(report);
        }
    }

    ReplOptions options_;
    std::unique_ptr<job::Job> job_;
    std::optional<running::Installation> installation_; ///< Absent only while starting afresh.
    prompt::Entries entries_;
    Console console_;
    host::Interruption interruption_;
    prompt::Dialogue dialogue_;
};

} // namespace

void add_repl_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("repl", "Obey Autocode as it is typed, on one live machine");
    auto& options = command.keep<ReplOptions>();
    command.flag("--time", options.time, "Show the machine time of each entry");
    command.file("--data", options.data, "Data tape; else read takes the next line of input");
    options::add_check_options(command, options.checking);
    options::add_period_data_option(command, options.period_data);
    options::add_setup_options(command, options.setup);
    command.footer(std::string(prompt::prompt_help));
    command.action([&options] {
        options.data = options.data == "-" ? "" : options.data;
        return Repl(options).serve();
    });
}

} // namespace mercury::cli
