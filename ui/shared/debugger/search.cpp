#include "ui/shared/debugger/search.hpp"

#include <utility>

namespace mercury::debugger {
namespace {

constexpr std::uint64_t longer_than_most_steps = 500;

} // namespace

Search::Search(const job::Job& job, const History& history, const Machine& present, Moment origin)
    : job_(job), history_(history), origin_(origin),
      end_(origin.orders + (origin.transfers != 0 ? 1 : 0)),
      at_end_(origin.transfers != 0 ? nullptr : &present) {}

std::optional<Finding> Search::go_on(Lookout& lookout) {
    if (start_ == nullptr) {
        const std::uint64_t first = history_.first().machine.orders;
        if (end_ == first || lookout.idle()) {
            return Finding{{first}, {Event::Kind::beginning}};
        }
        start_ = &history_.at_or_before(end_ - 1);
        player_.emplace(job_, nullptr, *start_);
        stretch_done_ = false;
        hasty_ =
            hasty_ && lookout.stepping() && end_ - start_->machine.orders > longer_than_most_steps;
    }
    const Machine& machine = player_->state.machine;
    Budget budget = batch(machine);
    const std::uint64_t last =
        std::min(machine.orders + budget.orders, history_.next_edit(machine.orders));
    if (const std::uint64_t near = end_ - longer_than_most_steps; hasty_ && machine.orders < near) {
        player_->play({std::min(last, near) - machine.orders, budget.until});
    } else {
        lookout.remember(machine);
        while (!stretch_done_ && machine.orders < last && machine.clock.now < budget.until) {
            examine_stride(lookout, {std::min(last, end_ - 1) - machine.orders, budget.until});
        }
    }
    if (!stretch_done_) {
        player_->apply(history_.edits_at(machine.orders));
        return std::nullopt;
    }
    if (!std::exchange(hasty_, false)) {
        at_end_ = &start_->machine;
        end_ = at_end_->orders;
    }
    start_ = nullptr;
    return latest_;
}

/// The budget stops short of the stretch's last order, which is a stride of its own.
void Search::examine_stride(Lookout& lookout, Budget budget) {
    const Machine& machine = player_->state.machine;
    const std::uint64_t first = machine.orders;
    offer({first}, lookout.before_order(machine));
    stretch_done_ = first + 1 == end_;
    const bool completed = !stretch_done_ || at_end_ != nullptr;

    // The last order may be a long routine, and what it leads to is known without running it.
    if (stretch_done_ && !lookout.wants_transfers() && history_.edits_at(end_).empty()) {
        offer({first}, completed ? lookout.changed(*at_end_) : std::nullopt);
        return;
    }
    TransferTest test;
    if (lookout.wants_transfers()) {
        test = [&](const Machine& part_way, const Transfer& transfer, std::uint64_t number) {
            const Moment moment =
                transfer.in_routine ? Moment{part_way.orders, number} : Moment{part_way.orders + 1};
            offer(moment, lookout.after_transfer(part_way, transfer));
            return moment >= origin_;
        };
    }
    if (stretch_done_ || lookout.wants_every_order()) {
        player_->play_one(test);
    } else {
        player_->play(budget, lookout, test);
    }
    offer({stretch_done_ ? first : machine.orders - 1},
          completed ? lookout.changed(machine) : std::nullopt);
}

/// At one moment, a breakpoint says more than the end of a step.
void Search::offer(Moment moment, const std::optional<Event>& event) {
    if (event && moment < origin_ &&
        (!latest_ || moment > latest_->moment ||
         (moment == latest_->moment && event->kind == Event::Kind::breakpoint))) {
        latest_ = Finding{moment, *event};
    }
}

} // namespace mercury::debugger
