#include "ui/debugger/search.hpp"

namespace mercury::debugger {

Search::Search(const host::Job& job, const History& history, const Machine& present, Moment origin)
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
    }
    const Machine& machine = player_->state.machine;
    lookout.remember(machine);
    for (Budget left = batch(machine, true);
         !stretch_done_ && left.orders > 0 && machine.clock.now < left.until; --left.orders) {
        examine_order(lookout);
    }
    if (!stretch_done_) {
        return std::nullopt;
    }
    at_end_ = &start_->machine;
    end_ = at_end_->orders;
    start_ = nullptr;
    return latest_;
}

void Search::examine_order(Lookout& lookout) {
    const Machine& machine = player_->state.machine;
    const std::uint64_t order = machine.orders;
    offer({order}, lookout.before_order(machine));
    stretch_done_ = order + 1 == end_;
    const bool completed = !stretch_done_ || at_end_ != nullptr;

    // The last order may be a long routine, and what it leads to is known without running it.
    if (stretch_done_ && !lookout.wants_transfers() && history_.edits_at(end_).empty()) {
        offer({order}, completed ? lookout.changed(*at_end_) : std::nullopt);
        return;
    }
    TransferTest test;
    if (lookout.wants_transfers()) {
        test = [&, routine = player_->at_routine()](
                   const Machine& part_way, const Transfer& transfer, std::uint64_t number) {
            const Moment moment = routine ? Moment{order, number} : Moment{order + 1};
            offer(moment, lookout.after_transfer(part_way, transfer));
            return moment >= origin_;
        };
    }
    player_->play_one(test);
    offer({order}, completed ? lookout.changed(machine) : std::nullopt);
    if (const std::span<const Edit> edits = history_.edits_at(order + 1); !edits.empty()) {
        for (const Edit& edit : edits) {
            player_->apply(edit);
        }
        lookout.remember(machine);
    }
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
