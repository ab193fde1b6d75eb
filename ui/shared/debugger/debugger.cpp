#include "ui/shared/debugger/debugger.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/debugger/driver.hpp"

namespace mercury::debugger {

struct Debugger::Parts {
    Parts(std::shared_ptr<const job::Job> running, Options options)
        : job(std::move(running)), breakpoints(*job), driver(*job, breakpoints, options) {}

    const State& whole() const { return driver.cursor().whole(); }
    const State& shown() const { return driver.cursor().shown(); }

    std::shared_ptr<const job::Job> job;
    Breakpoints breakpoints;
    std::optional<running::Installation> installation;
    Driver driver;
};

Debugger::Debugger(std::shared_ptr<const job::Job> job, const running::Setup& setup,
                   Options options)
    : parts_(std::make_unique<Parts>(std::move(job), options)) {
    parts_->driver.boot(parts_->installation.emplace(*parts_->job, setup).machine);
}

Debugger::Debugger(std::span<const std::uint8_t> saved, Options options) {
    SaveState loaded = decode_save_state(saved);
    parts_ = std::make_unique<Parts>(loaded.job, options);
    parts_->driver.resume(std::move(loaded));
}

Debugger::~Debugger() = default;

void Debugger::start(Motion motion, Way way) {
    parts_->driver.start(motion, way);
}

void Debugger::start_travel(Duration time) {
    parts_->driver.start_travel(time);
}

std::optional<Event> Debugger::advance(Slice slice) {
    return parts_->driver.advance(slice);
}

void Debugger::pause() {
    parts_->driver.pause();
}

bool Debugger::moving() const {
    return parts_->driver.moving();
}

Event Debugger::perform(Motion motion, Way way) {
    start(motion, way);
    return parts_->driver.finish();
}

Event Debugger::travel(Duration time) {
    start_travel(time);
    return parts_->driver.finish();
}

void Debugger::restart() {
    parts_->driver.restart();
}

void Debugger::start_again() {
    parts_->driver.start_again();
}

void Debugger::set(Place place, double number) {
    set(place, to_contents(place, number));
}

void Debugger::set(Place place, Contents contents) {
    // Tried on a copy, so that an edit which is refused forgets nothing.
    Machine trial = machine();
    poke(trial, place, contents);
    parts_->driver.edit(Poke{place, contents});
}

void Debugger::initial_transfer() {
    parts_->driver.edit(InitialTransfer{});
}

void Debugger::change_tape(TapeRows rows, std::string name) {
    parts_->driver.edit(NewTape{std::move(rows), std::move(name)});
}

void Debugger::tap(int number) {
    running::Attendant().tap(number, {}); // Likewise tried first.
    parts_->driver.edit(Tap{number});
}

Breakpoints& Debugger::breakpoints() {
    return parts_->breakpoints;
}

const Breakpoints& Debugger::breakpoints() const {
    return parts_->breakpoints;
}

const job::Job& Debugger::job() const {
    return *parts_->job;
}

const Machine& Debugger::machine() const {
    return parts_->shown().machine;
}

Moment Debugger::moment() const {
    return parts_->driver.cursor().moment();
}

MediumAddress Debugger::address() const {
    const MediumAddress control = parts_->whole().machine.registers.control;
    return standing() == Stop::Reason::halt ? MediumAddress{to_short(control.value - 1)} : control;
}

Position Debugger::position() const {
    return job().locate(parts_->whole().machine, address());
}

Stop::Reason Debugger::standing() const {
    return parts_->driver.standing();
}

Duration Debugger::now() const {
    return parts_->driver.now();
}

Duration Debugger::earliest() const {
    return parts_->driver.earliest();
}

Duration Debugger::furthest() const {
    return parts_->driver.journal().furthest();
}

Output Debugger::output() const {
    return parts_->driver.journal().output(parts_->shown(), now());
}

Fresh Debugger::take_fresh() {
    Fresh fresh{parts_->driver.journal().take_signals(now()), {}};
    for (const Notice& notice : parts_->driver.journal().take_notices()) {
        fresh.warnings.push_back(job().explain(notice, &machine().reader));
    }
    return fresh;
}

std::span<const Transfer> Debugger::recent_transfers() const {
    return parts_->shown().recent;
}

std::span<const SectorTraffic> Debugger::traffic(std::string_view device) const {
    const std::vector<DeviceTraffic>& all = parts_->shown().traffic;
    const auto found = ranges::find(all, device, &DeviceTraffic::device);
    return found != all.end() ? found->sectors : std::span<const SectorTraffic>{};
}

std::vector<Clock> Debugger::timeline(Duration from, Duration to, int count) const {
    return parts_->driver.journal().timeline(from, to, count);
}

std::span<const LineTime> Debugger::line_times(int file) const {
    return parts_->shown().ledger.lines(file);
}

std::size_t Debugger::memory_used() const {
    return parts_->driver.cursor().history().memory_used();
}

Bytes Debugger::save() const {
    State whole = parts_->whole();
    if (whole.standing == Stop::Reason::halt && standing() != Stop::Reason::halt) {
        whole.standing = Stop::Reason::paused;
    }
    const Output output = parts_->driver.journal().output(whole, Duration::max());
    return encode_save_state({parts_->job,
                              whole,
                              moment().transfers,
                              is_failure(standing()),
                              {output.rows.begin(), output.rows.end()},
                              {output.points.begin(), output.points.end()}});
}

void Debugger::replay(const std::function<void(std::span<const Signal>)>& take) const {
    parts_->driver.replay(take);
}

void Debugger::poll() {
    if (parts_->installation) {
        parts_->installation->poll(parts_->whole().machine);
    }
}

void Debugger::flush() {
    if (parts_->installation) {
        parts_->installation->flush(parts_->whole().machine);
    }
}

} // namespace mercury::debugger
