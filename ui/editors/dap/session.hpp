// One client's conversation: the run that it has launched, and the events that are on their way.
#pragma once

#include "ui/editors/dap/client_breakpoints.hpp"
#include "ui/editors/dap/console.hpp"
#include "ui/editors/dap/launch.hpp"
#include "ui/editors/dap/outputs.hpp"
#include "ui/shared/debugger/pace.hpp"
#include "ui/shared/describe/stops.hpp"

namespace mercury::editors::dap {

/// The machine is the only one.
inline constexpr int thread_id = 1;
/// Machine seconds to a host second.
inline constexpr double highest_speed = 1e6;

/// Words for an exception that is no fault of the user's, such as a want of memory.
std::string internal_error(const std::exception& error);

class Session {
public:
    Session(std::shared_ptr<const job::Files> files, std::string folder)
        : paths{std::move(files), std::move(folder)} {}

    /// Takes the place of any run. Throws BadInput, and then there is none.
    void launch(const Arguments& arguments);
    /// Launches again, as before unless there are new arguments. A failure is printed, and ends
    /// the debugging session: if the request itself fails, VS Code waits for ever.
    void restart(const Arguments& arguments);
    /// Ends the run at the client's request.
    void abandon();
    /// The client has set its breakpoints, and so a run may begin.
    void configure();

    /// Throws BadInput if nothing is launched.
    debugger::Debugger& engine();
    /// Null if nothing is launched, or breakpoints are to be ignored.
    debugger::Debugger* engine_for_breakpoints() {
        return options_.no_debug ? nullptr : engine_.get();
    }
    /// Whether the client can read the program's files for itself.
    bool on_disk() const { return on_disk_; }
    /// About the fault or other stop at which the machine stands.
    std::span<const Diagnostic> stop_messages() const;

    void start(debugger::Motion motion, debugger::Way way = debugger::Way::forwards);
    void travel(Duration time);
    void pause();
    /// 0 is flat out.
    void set_speed(double speed);
    /// Prints in the client's console, if it has one.
    void say(std::string_view category, const std::string& text) { console_.say(category, text); }
    /// Call it after changing the machine.
    void edited();

    /// A motion is not over until the console has been sent all that it printed.
    bool running() const { return engine_ != nullptr && (engine_->moving() || console_.behind()); }
    std::chrono::milliseconds wait() const;
    void advance();

    /// It follows the response to the request in hand.
    void send(std::string_view event, Json body = Json::object());
    /// The response, if there is one, and then the events, all numbered.
    std::vector<std::string> take_messages(Json response = {});

    ClientPaths paths;
    ClientBreakpoints breakpoints;
    // From `initialize`.
    /// What the client calls the first line and the first column.
    int first_line = 1;
    int first_column = 1;
    bool takes_invalidated = false;
    bool takes_variable_types = false;

    bool disconnected = false;

private:
    using HostClock = std::chrono::steady_clock;

    struct LaunchOptions {
        bool stop_on_entry = false;
        bool stop_at_end = false;
        bool no_debug = false;
        bool states = false;
    };

    void load(const Arguments& arguments);
    void begin();
    bool paced() const {
        return engine_ != nullptr && engine_->moving() && pace_.governs(*engine_);
    }
    void give_up(const std::string& reason);
    void run_slice(debugger::Seconds elapsed);
    void gather_output(bool shown);
    void arrive();
    void stopped(std::string_view reason);
    void terminate();
    void send_output(std::string_view category, std::string_view text);
    void send_state();

    Json launched_;
    LaunchOptions options_;
    bool configured_ = false;
    bool on_disk_ = false;
    std::shared_ptr<const job::Job> job_; ///< Even one that has errors.
    std::unique_ptr<debugger::Debugger> engine_;
    std::string failure_; ///< Why there is no engine.

    Outputs outputs_; ///< For a client that takes states. Any other has the console.
    Console console_{
        [this](std::string_view category, std::string_view text) { send_output(category, text); }};
    debugger::Pace pace_;
    HostClock::time_point last_slice_;
    HostClock::time_point last_state_;
    std::vector<Json> events_;
    std::int64_t sequence_ = 0;
};

} // namespace mercury::editors::dap
