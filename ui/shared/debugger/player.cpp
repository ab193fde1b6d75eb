#include "ui/shared/debugger/player.hpp"

#include "emu/support/ranges.hpp"

namespace mercury::debugger {
namespace {

struct Abandoned {};

constexpr std::size_t most_recent_transfers = 64;

} // namespace

Player::Player(const job::Job& job, Journal* journal, State start)
    : state(std::move(start)), job_(&job), journal_(journal) {
    empty_outbox();
}

std::optional<Stop> Player::play(Budget budget, running::Watcher& watcher,
                                 const TransferTest& test) {
    if (ledger() != nullptr) {
        // Whoever times lines draws the timeline too, which wants the clock more often.
        budget.until = std::min(budget.until, journal_->next_sample(state.machine.clock.now));
    }
    return attempt(budget, watcher.ready(state.machine, ledger()), test);
}

std::optional<Stop> Player::play_one(const TransferTest& test) {
    if (ledger() == nullptr) {
        return attempt({1}, nullptr, test);
    }
    const Machine& machine = state.machine;
    TimeAccount& account =
        ledger()->accounts[ledger()->number_of(job_->locate(machine, machine.registers.control))];
    account.count += job_->starts_statement(machine) ? 1U : 0U;
    const Clock start = machine.clock;
    std::optional<Stop> stop = attempt({1}, nullptr, test);
    account.charge(start, machine.clock);
    return stop;
}

std::optional<Stop> Player::attempt(Budget budget, Probe* probe, const TransferTest& test) {
    test_ = test ? &test : nullptr;
    last_transfer_ = {never};
    std::optional<Stop> stop;
    try {
        stop = state.attendant.run(state.machine, budget, job_->traps(), this, probe);
        state.standing = stop->reason;
    } catch (const Abandoned&) {
        state.standing = Stop::Reason::paused;
    }
    empty_outbox();
    return stop;
}

void Player::empty_outbox() {
    Outbox& outbox = state.machine.outbox;
    if (journal_ == nullptr) {
        outbox.signals.clear();
        outbox.notices.clear();
        return;
    }
    if (!outbox.signals.empty() || !outbox.notices.empty()) {
        journal_->collect(state);
    }
    journal_->note_clock(state.machine.clock);
}

void Player::apply(std::span<const Edit> edits) {
    for (const Edit& edit : edits) {
        std::visit([this](const auto& change) { apply(change); }, edit.change);
    }
}

void Player::apply(const Poke& poke) {
    debugger::poke(state.machine, poke.place, poke.contents);
    if (poke.place == Place::of(Register::control)) {
        state.standing = Stop::Reason::paused;
    }
}

void Player::apply(InitialTransfer /*key*/) {
    Machine& machine = state.machine;
    const Duration start = machine.clock.now;
    machine.initial_transfer();
    note_transfer(
        {machine.drum.name(), Direction::read, Sector{0}, Page{0}, start, machine.clock.now});
    state.standing = Stop::Reason::paused;
    empty_outbox();
}

void Player::apply(const NewTape& tape) {
    state.machine.reader.load(tape.rows, tape.name);
}

void Player::apply(Tap tap) {
    state.attendant.tap(tap.number, state.machine.clock.now);
}

void Player::transferred(const Machine& machine, const Transfer& transfer) {
    note_transfer(transfer);
    if (test_ == nullptr) {
        return;
    }
    last_transfer_ = {machine.orders,
                      last_transfer_.orders == machine.orders ? last_transfer_.transfers + 1 : 1};
    if ((*test_)(machine, transfer, last_transfer_.transfers) && transfer.in_routine) {
        throw Abandoned{};
    }
}

void Player::note_transfer(const Transfer& transfer) {
    if (journal_ == nullptr) {
        return;
    }
    journal_->sample(state.machine.clock);
    if (state.recent.size() == 2 * most_recent_transfers) {
        state.recent.erase(state.recent.begin(), state.recent.begin() + most_recent_transfers);
    }
    // Member by member: the host stalls on a wide copy of what has only just been written.
    Transfer& kept = state.recent.emplace_back();
    kept.device = transfer.device;
    kept.direction = transfer.direction;
    kept.sector = transfer.sector;
    if (transfer.page) {
        kept.page = *transfer.page;
    }
    kept.start = transfer.start;
    kept.end = transfer.end;
    kept.in_routine = transfer.in_routine;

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
