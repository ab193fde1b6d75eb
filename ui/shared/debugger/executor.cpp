#include "ui/shared/debugger/executor.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/running/reports.hpp"

namespace mercury::debugger {
namespace {

struct Abandoned {};

constexpr std::size_t most_recent_transfers = 64;

} // namespace

Executor::Executor(const job::Job& job, OutputLog* log, State start)
    : state(std::move(start)), job_(&job), log_(log) {
    empty_outbox();
}

std::optional<Stop> Executor::run(Budget budget, running::LineProbe& probe,
                                  const TransferTest& test) {
    if (profile() != nullptr) {
        // A front end that profiles also draws the timeline, which needs samples of the clock.
        budget.until = std::min(budget.until, log_->next_sample(state.machine.clock.now));
    }
    check_order();
    return attempt(budget, probe.ready(state.machine, profile(), checker_.get()), test);
}

std::optional<Stop> Executor::run_one(const TransferTest& test) {
    check_order();
    if (profile() == nullptr) {
        return attempt({1}, nullptr, test);
    }
    const Machine& machine = state.machine;
    TimeAccount& account =
        profile()
            ->accounts[profile()->account_of(job_->locate(machine, machine.registers.control))];
    account.count += job_->starts_statement(machine) ? 1U : 0U;
    const Clock start = machine.clock;
    std::optional<Stop> stop = attempt({1}, nullptr, test);
    account.charge(start, machine.clock);
    return stop;
}

std::optional<Stop> Executor::attempt(Budget budget, Probe* probe, const TransferTest& test) {
    test_ = test ? &test : nullptr;
    last_transfer_ = {never};
    std::optional<Stop> stop;
    try {
        stop = state.console_operator.run(
            state.machine, budget, checker_ ? checker_->traps() : job_->traps(), this, probe);
        state.standing = stop->reason;
        if (checker_) {
            checker_->after_run(state.machine, *stop);
        }
    } catch (const Abandoned&) {
        state.standing = Stop::Reason::paused;
    }
    empty_outbox();
    return stop;
}

void Executor::empty_outbox() {
    Outbox& outbox = state.machine.outbox;
    if (log_ == nullptr) {
        outbox.signals.clear();
        outbox.notices.clear();
        return;
    }
    if (!outbox.signals.empty() || !outbox.notices.empty()) {
        log_->collect(state);
    }
    log_->note_clock(state.machine.clock);
}

void Executor::apply(std::span<const Edit> edits) {
    for (const Edit& edit : edits) {
        std::visit([this](const auto& change) { apply(change); }, edit.change);
    }
    if (checker_ && !edits.empty()) {
        checker_->resume();
    }
}

void Executor::apply(const Poke& poke) {
    debugger::poke(state.machine, poke.place, poke.contents);
    if (poke.place.kind == Place::Kind::auxiliary) {
        state.checks.store.renew({autocode::AuxiliaryAddress{poke.place.address}, 1});
    } else {
        state.checks.edited = true;
    }
    if (poke.place == Place::of(Register::control)) {
        state.standing = Stop::Reason::paused;
    }
}

void Executor::apply(InitialTransfer /*key*/) {
    Machine& machine = state.machine;
    const Duration start = machine.clock.now;
    machine.initial_transfer();
    if (log_ != nullptr) {
        note_transfer(running::initial_transfer_of(machine, start), {});
    }
    state.standing = Stop::Reason::paused;
    empty_outbox();
}

void Executor::apply(const NewTape& tape) {
    state.machine.reader.load(tape.rows, tape.name);
}

void Executor::apply(Tap tap) {
    state.console_operator.tapper.tap(tap.number, state.machine.clock.now);
}

void Executor::transferred(const Machine& machine, const Transfer& transfer) {
    if (log_ != nullptr) {
        note_transfer(transfer, locator_.locate(machine, transfer).position);
        if (state.profile) {
            state.profile->transferred(machine, transfer);
        }
    }
    if (test_ == nullptr) {
        return;
    }
    last_transfer_ = {machine.orders,
                      last_transfer_.orders == machine.orders ? last_transfer_.transfers + 1 : 1};
    if ((*test_)(machine, transfer, last_transfer_.transfers) && transfer.in_routine) {
        throw Abandoned{};
    }
}

void Executor::used(const Machine& machine, Peripheral peripheral, Duration asked) {
    if (profile() != nullptr) {
        profile()->used(machine, peripheral, asked);
    }
}

void Executor::note_transfer(const Transfer& transfer, const Position& position) {
    log_->sample(state.machine.clock);
    if (state.recent.size() == 2 * most_recent_transfers) {
        state.recent.erase(state.recent.begin(), state.recent.begin() + most_recent_transfers);
    }
    // Member by member: the host stalls on a wide copy of what has only just been written.
    RecentTransfer& kept = state.recent.emplace_back(blank_);
    kept.device = transfer.device;
    kept.direction = transfer.direction;
    kept.sector = transfer.sector;
    if (transfer.page) {
        kept.page = *transfer.page;
    }
    kept.start = transfer.start;
    kept.end = transfer.end;
    kept.in_routine = transfer.in_routine;
    kept.routine = transfer.routine;
    kept.at = transfer.at;
    kept.words = transfer.words;
    kept.latency.total = transfer.latency.total;
    kept.latency.revolution = transfer.latency.revolution;
    kept.latency.turning = transfer.latency.turning;
    kept.position = position;
    kept.clock.now = transfer.end;
    kept.clock.store_wait = state.machine.clock.store_wait;
    kept.clock.tape_wait = state.machine.clock.tape_wait;

    // A name is nearly always the very same string, which saves comparing its letters.
    auto found = ranges::find_if(state.traffic, [&transfer](const DeviceTraffic& each) {
        return each.device.data() == transfer.device.data() || each.device == transfer.device;
    });
    if (found == state.traffic.end()) {
        found = state.traffic.insert(found, {transfer.device, {}});
    }
    if (transfer.sector.value >= 0) {
        const auto sector = static_cast<std::size_t>(transfer.sector.value);
        if (sector >= found->sectors.size()) {
            found->sectors.resize(sector + 1);
        }
        SectorTraffic& counts = found->sectors[sector];
        ++(transfer.direction == Direction::read ? counts.reads : counts.writes);
    }
}

} // namespace mercury::debugger
