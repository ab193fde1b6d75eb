#include "ui/shared/debugger/backward_search.hpp"

#include <utility>

namespace mercury::debugger {
namespace {

constexpr std::uint64_t longer_than_most_steps = 500;

} // namespace

BackwardSearch::BackwardSearch(const job::Job& job, const History& history, const Machine& present,
                               Moment origin)
    : job_(job), history_(history), origin_(origin),
      end_(origin.orders + (origin.transfers != 0 ? 1 : 0)),
      at_end_(origin.transfers != 0 ? nullptr : &present) {}

std::optional<SearchHit> BackwardSearch::go_on(StopProbe& probe) {
    if (start_ == nullptr) {
        const std::uint64_t first = history_.first().machine.orders;
        if (end_ == first || probe.idle()) {
            return SearchHit{{first}, {Event::Kind::beginning}};
        }
        start_ = &history_.at_or_before(end_ - 1);
        executor_.emplace(job_, nullptr, *start_);
        stretch_done_ = false;
        tail_only_ = tail_only_ && probe.stepping() &&
                     end_ - start_->machine.orders > longer_than_most_steps;
    }
    const Machine& machine = executor_->state.machine;
    Budget budget = batch(machine);
    const std::uint64_t last =
        std::min(machine.orders + budget.orders, history_.next_edit(machine.orders));
    if (const std::uint64_t near = end_ - longer_than_most_steps;
        tail_only_ && machine.orders < near) {
        executor_->run({std::min(last, near) - machine.orders, budget.until});
    } else {
        probe.remember(machine);
        while (!stretch_done_ && machine.orders < last && machine.clock.now < budget.until) {
            examine_stride(probe, {std::min(last, end_ - 1) - machine.orders, budget.until});
        }
    }
    if (!stretch_done_) {
        executor_->apply(history_.edits_at(machine.orders));
        return std::nullopt;
    }
    if (!std::exchange(tail_only_, false)) {
        at_end_ = &start_->machine;
        end_ = at_end_->orders;
    }
    start_ = nullptr;
    return latest_;
}

/// Runs as far as the probe lets it, offering each place to stop that it meets. The budget stops
/// short of the stretch's last order, which is examined by itself.
void BackwardSearch::examine_stride(StopProbe& probe, Budget budget) {
    const Machine& machine = executor_->state.machine;
    const std::uint64_t first = machine.orders;
    offer({first}, probe.before_order(machine));
    stretch_done_ = first + 1 == end_;
    const bool completed = !stretch_done_ || at_end_ != nullptr;

    // The last order may be a long routine, and what it leads to is known without running it.
    if (stretch_done_ && !probe.wants_transfers() && history_.edits_at(end_).empty()) {
        offer({first}, completed ? probe.changed(*at_end_) : std::nullopt);
        return;
    }
    TransferTest test;
    if (probe.wants_transfers()) {
        test = [&](const Machine& part_way, const Transfer& transfer, std::uint64_t number) {
            const Moment moment =
                transfer.in_routine ? Moment{part_way.orders, number} : Moment{part_way.orders + 1};
            offer(moment, probe.after_transfer(part_way, transfer));
            return moment >= origin_;
        };
    }
    if (stretch_done_ || probe.wants_every_order()) {
        executor_->run_one(test);
    } else {
        executor_->run(budget, probe, test);
    }
    offer({stretch_done_ ? first : machine.orders - 1},
          completed ? probe.changed(machine) : std::nullopt);
}

/// Keeps the latest place before the origin. At one moment, a breakpoint outranks the end of a
/// step.
void BackwardSearch::offer(Moment moment, const std::optional<Event>& event) {
    if (event && moment < origin_ &&
        (!latest_ || moment > latest_->moment ||
         (moment == latest_->moment && event->kind == Event::Kind::breakpoint))) {
        latest_ = SearchHit{moment, *event};
    }
}

} // namespace mercury::debugger
