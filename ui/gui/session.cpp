// The session's texts, and the machine that is made from them.
#include "ui/gui/session.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/state_file.hpp"

#include <utility>

namespace mercury::gui {
namespace {

using debugger::Debugger;

constexpr Seconds pause_in_typing{0.4};

Document blank_data() {
    return Document::loose({"Data tape", ""});
}

/// What the panels show while there is no program that can run.
std::unique_ptr<Debugger> empty_machine() {
    return std::make_unique<Debugger>(std::make_shared<const job::Job>("end\n"), running::Setup{});
}

/// So that the menus tell the truth about a saved machine, and an edit is run on its like.
void match_setup(running::Setup& setup, const Machine& machine) {
    setup.backing = machine.backing_store().name();
    setup.drum = machine.drum.timing;
    setup.hand_switches = machine.console.hand_switches;
}

} // namespace

Session::Session(RunSettings settings)
    : settings_(std::move(settings)), documents_{Document::loose({"untitled.mer", ""}),
                                                 blank_data()} {
    translate();
    adopt(empty_machine());
}

bool Session::attempt(const std::function<void()>& callback) {
    try {
        callback();
        return true;
    } catch (const BadInput& error) {
        complaint = error.what();
        return false;
    }
}

void Session::keep_images() {
    if (!std::exchange(images_failed_, true)) {
        engine_->flush();
    }
    images_failed_ = false;
}

void Session::open(std::vector<Document> program, std::vector<PageData> drum) {
    keep_images();
    adopt(empty_machine());
    documents_ = std::move(program);
    drum_ = std::move(drum);
    documents_.push_back(blank_data());
    data_rows_.reset();
    ++openings_;
    translate();
    install();
}

void Session::load_state(const std::string& path) {
    std::unique_ptr<Debugger> loaded = host::load_state(path, {.profile = settings_.profile});
    keep_images();
    const job::JobInput& input = loaded->job().input();
    documents_.clear();
    ranges::transform(input.program, std::back_inserter(documents_), Document::loose);
    documents_.push_back(input.data ? Document::loose(*input.data) : blank_data());
    data_rows_ = input.data_rows;
    drum_ = input.drum;
    settings_.checking = input.checking;
    settings_.period_data = input.period_data;
    match_setup(settings_.setup, loaded->machine());
    ++openings_;
    translate();
    adopt(std::move(loaded));
    installed_ = translated_;
}

void Session::load_data(const std::string& path) {
    const job::JobInput input = host::read_job({}, path);
    documents_.back() = input.data ? Document::of_file(*input.data) : blank_data();
    data_rows_ = input.data_rows;
    ++openings_;
    translate();
    install();
}

void Session::apply_settings(RunSettings settings) {
    RunSettings old = std::exchange(settings_, std::move(settings));
    try {
        translate();
        install();
    } catch (const BadInput&) {
        settings_ = std::move(old);
        translate();
        install();
        throw;
    }
}

Session::Revisions Session::revisions() const {
    Revisions all;
    for (const Document& document : documents_) {
        all.emplace_back(job::language_named(document.name), document.buffer.version());
    }
    return all;
}

void Session::translate() {
    job::JobInput input{.program = {},
                        .data_rows = data_rows_,
                        .checking = settings_.checking,
                        .period_data = settings_.period_data,
                        .drum = drum_};
    std::transform(documents_.begin(), documents_.end() - 1, std::back_inserter(input.program),
                   std::mem_fn(&Document::source));
    if (data_rows_ || data().buffer.end() != Place{} || !data().path.empty()) {
        input.data = data().source();
    }
    job_ = std::make_shared<const job::Job>(std::move(input));
    translated_ = seen_ = revisions();
}

void Session::adopt(std::unique_ptr<Debugger> engine) {
    engine_ = std::move(engine);
    installed_.clear();
    ++histories_;
    ++arrivals_;
}

void Session::install() {
    installed_.clear();
    if (!job_->runnable()) {
        return;
    }
    keep_images();
    const std::vector<debugger::Breakpoint> kept = engine_->breakpoints().all();
    adopt(empty_machine()); // The old machine has the images locked.
    adopt(std::make_unique<Debugger>(job_, settings_.setup,
                                     debugger::Options{.profile = settings_.profile}));
    installed_ = translated_;
    for (debugger::Breakpoint breakpoint : kept) {
        try {
            if (auto* watch = std::get_if<debugger::OnChange>(&breakpoint.trigger)) {
                watch->place = debugger::parse_place(watch->name, *job_, machine());
            }
            if (!std::holds_alternative<debugger::AtLine>(breakpoint.trigger)) {
                engine_->breakpoints().add(breakpoint.trigger);
            }
        } catch (const BadInput&) {
            // The new program has no such variable, and so there is nothing to watch.
        }
    }
    place_breakpoints();
}

bool Session::ready() {
    if (!current()) {
        translate();
        attempt([this] { install(); });
        ++arrivals_;
    }
    return current();
}

void Session::follow_edits(Seconds elapsed) {
    Revisions now = revisions();
    since_edit_ = now == seen_ ? since_edit_ + elapsed : Seconds{};
    seen_ = std::move(now);
    if (seen_ == translated_ || since_edit_ < pause_in_typing) {
        return;
    }
    translate();
    // With no run to lose, the orders can follow the typing.
    if (!moving() && engine_->furthest() == engine_->earliest()) {
        const int arrivals = arrivals_;
        const std::string earlier_complaint = complaint;
        attempt([this] { install(); });
        // Neither the view nor a dialog may interrupt the typing. Run will meet any trouble again.
        arrivals_ = arrivals;
        complaint = earlier_complaint;
    }
}

} // namespace mercury::gui
