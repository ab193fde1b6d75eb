// What the tests of Ferranti's form share. In their programs, | ends a line.
#pragma once

#include "emu/languages/ferranti/runtime.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "tests/emu/support.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>

namespace mercury::testing {

using Shorts = std::vector<int>;

inline std::string tape_of(std::string text) {
    std::ranges::replace(text, '|', '\n');
    return text;
}

/// The items as routine 1, from medium 128.
inline std::string in_routine(const std::string& items, const std::string& data = {}) {
    return "C1P2|R1|" + items + "|E v/1|" + data;
}

inline std::string contents_of(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

/// A program that has been entered.
struct Entered {
    explicit Entered(const std::string& text) : program(ferranti::translate(tape_of(text))) {
        for (const Diagnostic& each : program.diagnostics) {
            if (each.severity == Severity::error) {
                FAIL(each.position.line << ": " << each.message);
            }
        }
        ferranti::install(machine, program);
        machine.reader.load(ferranti::data_tape(program.data));
    }

    Entered& go() {
        stop = run(machine, {1'000'000}, &ferranti::traps());
        return *this;
    }

    Shorts shorts(int first, int count) const {
        const auto* start = machine.core.shorts().data() + first;
        return {start, start + count};
    }

    TapeRows rows() const {
        TapeRows punched;
        for (const Signal& signal : machine.outbox.signals) {
            if (signal.kind == Signal::Kind::punch) {
                punched.push_back(signal.a);
            }
        }
        return punched;
    }

    /// Less any new lines at the start.
    std::string printed() const {
        const std::string text = Teleprinter{}.print(rows());
        return text.substr(std::min(text.find_first_not_of('\n'), text.size()));
    }

    int stop_line() const { return ferranti::locate(program, machine, stop.at).line; }

    ferranti::Program program;
    Machine machine;
    Stop stop;
};

} // namespace mercury::testing
