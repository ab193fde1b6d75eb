#include "ui/shared/running/trace.hpp"

#include "emu/disassembler.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::running {

Trace::Trace(const job::Job& job, std::function<void(std::string_view)> write)
    : job_(job), write_(std::move(write)) {
    add(fmt::format("{:>12}  {:>5}  {:<7}{}\n", "time, µs", "line", "at", "order"));
}

void Trace::before_order(const Machine& machine) {
    const MediumAddress at = machine.registers.control;
    const autocode::ListedMedium order = job_.describe(machine, at);
    const int line = job_.locate(machine, at).line;
    add(fmt::format("{:>12}  {:>5}  {:<7}{:<12}{}\n", machine.clock.now.count(),
                    line != 0 ? std::to_string(line) : "", to_string(at), order.written,
                    order.meaning));
}

void Trace::transferred(const Machine& /*machine*/, const Transfer& transfer) {
    add(fmt::format("{:>12}{:16}{}, {} µs\n", transfer.start.count(), "", transfer_line(transfer),
                    (transfer.end - transfer.start).count()));
}

void Trace::signalled(std::span<const Signal> /*signals*/) {
    write_(std::exchange(waiting_, {}));
}

void Trace::add(const std::string& line) {
    constexpr std::size_t batch = 1 << 16;
    waiting_ += line;
    if (waiting_.size() >= batch) {
        signalled({});
    }
}

} // namespace mercury::running
