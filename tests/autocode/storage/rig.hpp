// A program and its machine, with the auxiliary store laid open.
#pragma once

#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "emu/fault.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <fmt/format.h>
#include <random>

namespace mercury::testing {

using Words = std::vector<Word>;

class Rig : public Observer {
public:
    explicit Rig(const std::string& program, const running::Setup& setup = {})
        : job(program + "\n"), machine(installed(job, setup)) {}

    /// To the next halt, or the end. Only this run's transfers are kept.
    Stop go() {
        transfers.clear();
        Stop stop;
        while (stop.paused()) {
            stop = run(machine, {}, job.traps(), this);
            machine.outbox.signals.clear();
        }
        return stop;
    }
    /// The same from a label, once the program has started.
    Stop go(int label) {
        machine.registers.control = load().chapters.back().labels.at(label);
        return go();
    }
    void run_to_end() {
        const Stop stop = go();
        INFO(stop.message);
        REQUIRE(stop.reason == Stop::Reason::end);
    }

    void put(int address, const Words& words) {
        for (const Word word : words) {
            poke_auxiliary(machine, autocode::AuxiliaryAddress{address++}, word);
        }
    }
    Words get(int address, int count) const {
        Words words(static_cast<std::size_t>(count));
        for (Word& word : words) {
            word = peek_auxiliary(machine, autocode::AuxiliaryAddress{address++});
        }
        return words;
    }
    void set(char letter, double value) {
        machine.core.set(autocode::special_address(letter), to_word(value));
    }

    /// "r128>16 w16>129": each transfer's source and destination.
    std::string traffic() const {
        std::string text;
        for (const Transfer& each : transfers) {
            text += each.direction == Direction::read
                        ? fmt::format(" r{}>{}", each.sector.value, each.page.value().value)
                        : fmt::format(" w{}>{}", each.page.value().value, each.sector.value);
        }
        return text.substr(text.empty() ? 0 : 1);
    }

    const autocode::Load& load() const { return job.autocode()->loads.front(); }
    void transferred(const Machine& /*machine*/, const Transfer& transfer) override {
        transfers.push_back(transfer);
    }

    job::Job job;
    Machine machine;
    std::vector<Transfer> transfers;

private:
    static Machine installed(const job::Job& job, const running::Setup& setup) {
        if (!job.runnable()) {
            throw BadInput(job.render(job.diagnostics()));
        }
        return running::Installation(job, setup).machine;
    }
};

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    int between(int least, int most) {
        return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
    }
    /// Any 40 bits.
    Word bits() { return {between(-(1 << 29), (1 << 29) - 1), between(-512, 511)}; }
    /// From -1 to 1.
    Words numbers(int count) {
        Words words(static_cast<std::size_t>(count));
        for (Word& word : words) {
            word = to_word(between(-1'000'000'000, 1'000'000'000) / 1e9);
        }
        return words;
    }

private:
    std::mt19937 engine_;
};

} // namespace mercury::testing
