// Ctrl-C, and the other requests to stop.
#pragma once

namespace mercury::host {

/// While one of these exists, SIGINT, SIGTERM and SIGHUP only raise a flag, so that a run can stop
/// between orders and save its files.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    bool raised() const;
    /// Whether SIGTERM or SIGHUP came, so that even a prompt should leave. This is never cleared.
    bool must_leave() const;
    void clear();
};

/// Whether a signal has asked for a stop, and has not been cleared.
bool stop_requested();
/// Asked while an output stream is blocked. True once a request to stop has waited half a second,
/// after which the rest of the output should be dropped.
bool out_of_patience();

inline constexpr int interrupted_status = 130;

/// The last thing that main() does. If Ctrl-C ended the command, dies by that signal, since only
/// then does a shell stop its loop or script. The shell reports the same status.
int leave_with(int status);

} // namespace mercury::host
