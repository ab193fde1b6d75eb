#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::testing {

/// Programs in these tests are written on one line, with | between statements.
inline std::string lines(std::string text) {
    std::replace(text.begin(), text.end(), '|', '\n');
    return text + '\n';
}

inline running::Transcript obeyed(const std::string& program) {
    running::Transcript result = run_text(lines(program));
    INFO(program << "\n" << result.messages);
    REQUIRE(result.outcome.kind == running::Outcome::Kind::end);
    return result;
}

/// A variable or an index, after the program has run to its end.
inline double result_in(std::string_view name, const std::string& program) {
    return value_of(obeyed(program).machine, name);
}

inline std::string printed(const std::string& program) {
    return obeyed(program).output;
}

inline std::string translation_messages(const std::string& program) {
    const job::Job job(lines(program));
    return job.render(job.diagnostics());
}

inline std::string fault_in(const std::string& program, bool check = false) {
    const job::Job job(job::JobInput{{{"program.mer", lines(program)}},
                                     {},
                                     {},
                                     check ? autocode::Checking::fault : autocode::Checking::warn});
    const running::Transcript result = transcribe(job, {}, {10'000'000});
    INFO(program << "\n" << result.messages);
    REQUIRE(result.outcome.kind == running::Outcome::Kind::fault);
    return result.messages;
}

/// Within a few last places, which is what a short run of rounded orders leaves.
inline Approx near(double value) {
    return Approx(value).epsilon(3e-8).margin(1e-70);
}

} // namespace mercury::testing
