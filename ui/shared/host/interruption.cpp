#include "ui/shared/host/interruption.hpp"

#include <chrono>
#include <csignal>
#include <initializer_list>
#include <optional>

namespace mercury::host {
namespace {

// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t interrupted = 0;
volatile std::sig_atomic_t terminated = 0;
/// When a stream was first found blocked after one of those was raised.
std::optional<std::chrono::steady_clock::time_point> blocked_since;

/// Without SA_RESTART, so that a read from the terminal gives up too.
void handle_stop_signals(void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(number, nullptr, &before);
        if (number != SIGHUP || before.sa_handler != SIG_IGN) { // nohup ignores SIGHUP.
            sigaction(number, &action, nullptr);
        }
    }
}

} // namespace

Interruption::Interruption() {
    clear();
    handle_stop_signals([](int number) { (number == SIGINT ? interrupted : terminated) = 1; });
}

Interruption::~Interruption() {
    handle_stop_signals(SIG_DFL);
}

bool Interruption::raised() const {
    return stop_requested();
}

bool Interruption::must_leave() const {
    return terminated != 0;
}

void Interruption::clear() {
    interrupted = 0;
    blocked_since.reset();
}

bool stop_requested() {
    return interrupted != 0 || terminated != 0;
}

bool out_of_patience() {
    if (!stop_requested()) {
        return false;
    }
    const auto now = std::chrono::steady_clock::now();
    blocked_since = blocked_since.value_or(now);
    return now - *blocked_since > std::chrono::milliseconds(500);
}

int leave_with(int status) {
    if (status == interrupted_status && interrupted != 0) {
        std::signal(SIGINT, SIG_DFL);
        std::raise(SIGINT);
    }
    return status;
}

} // namespace mercury::host
