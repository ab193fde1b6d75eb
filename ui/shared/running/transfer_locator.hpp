// Finds the line that made a transfer. Job::locate is too slow to ask each time, so the answers are
// kept for as long as whatever they depend on stays the same.
#pragma once

#include "ui/shared/job/job.hpp"

namespace mercury::running {

class TransferLocator {
public:
    struct Answer {
        std::uint64_t key = std::numeric_limits<std::uint64_t>::max();
        Position position{}; ///< Its column is 0.
        /// For a Profile to keep the number of the line's account in.
        std::optional<std::uint32_t> account{};
    };

    /// The job must outlive this.
    explicit TransferLocator(const job::Job& job)
        : job_(&job), ferranti_(job.ferranti() != nullptr) {}

    /// Call it from Observer::transferred. The answer is valid until the next call.
    [[gnu::always_inline]] Answer& locate(const Machine& machine, const Transfer& transfer) {
        namespace resident = autocode::resident;
        const MediumAddress at = transfer.at;
        // Ferranti's routine borrows page 0, and with it the map, after its first transfer.
        std::uint64_t context = machine.orders;
        if (!ferranti_) {
            const std::uint64_t caller = at < autocode::chapter_start ? machine.registers.b[4] : 0U;
            context = (caller << 10 | machine.core.get(resident::load)) << 10 |
                      machine.core.get(resident::chapter);
        }
        const std::uint64_t key = context << 10 | static_cast<std::uint64_t>(at.value);
        Answer& answer = answers_[(key ^ context >> 20) % answers_.size()];
        if (answer.key != key) [[unlikely]] {
            answer = {key, ask(machine, at)};
        }
        return answer;
    }

private:
    [[gnu::noinline]] Position ask(const Machine& machine, MediumAddress at) const {
        Position position = job_->locate(machine, at);
        if (position.line == 0 && ferranti_) {
            position = job_->locate(machine, machine.registers.jumped_from);
        }
        return {position.file, position.line};
    }

    const job::Job* job_;
    bool ferranti_;
    std::array<Answer, 64> answers_{};
};

} // namespace mercury::running
