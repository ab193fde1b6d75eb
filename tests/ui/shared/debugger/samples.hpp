// Programs for the debugger's tests, and short ways of driving it.
#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/debugger/debugger.hpp"

namespace mercury::testing {

/// Line 5 adds 1, 4, 9 and so on to y.
inline constexpr std::string_view squares = R"(x → 10
y = 0
i = 1(1)10
xi ≈ ii
y ≈ y + xi
print (y) 3, 0
repeat
end
)";

inline constexpr std::string_view chapters = R"(chapter 1
1) z ≈ z + 1
z ≈ 2z
up
close
chapter 0
z = 3
down 1/1
print (z) 1, 0
close
)";

/// Puts a 14 × 14 matrix in the auxiliary store, and squares it on line 10.
inline constexpr std::string_view product = R"(x → 13
read (y)
j = 0(1)13
i = 0(1)13
xi ≈ i + j + y
repeat
φ7 (14j) x0, 14
repeat
a' = 400
a' = φ26(0, 0, 14, 14, 14)
φ8 (400, 1, 3, 5, 0)
read (y)
print (y) 1, 0
end
→
1 7
)";

/// Goes down six times, to a loop at the addresses of its own, and ends at a loop stop.
inline constexpr std::string_view two_chapters_in_ferranti_form = R"(C1
R1
101 -5
400 v2 (1
420 v3
410 v2
Q12
D v/2
171 0
181 v1
990
590 v4 (4
+1 (2
+0.5 (3
C2
R2
102 -9
300 1 (1
220 v2
210 v2
182 v1
U
=0 (2
E v/1
)";

inline std::shared_ptr<const job::Job> job_of(std::string_view text,
                                              const std::string& name = "program.mer") {
    auto job = std::make_shared<const job::Job>(job::JobInput{{Source{name, std::string(text)}}});
    INFO(job->render(job->diagnostics()));
    REQUIRE(job->runnable());
    return job;
}

inline double value_in(const debugger::Debugger& run, std::string_view text) {
    return debugger::Formula(text, run.job()).value(run.job(), run.machine());
}

inline debugger::Place place_in(const debugger::Debugger& run, std::string_view text) {
    return debugger::parse_place(text, run.job(), run.machine());
}

inline void watch(debugger::Debugger& run, std::string_view text) {
    run.breakpoints().add(debugger::OnChange{place_in(run, text), std::string(text)});
}

inline void break_at(debugger::Debugger& run, int line, std::string_view condition = {}) {
    run.breakpoints().add(debugger::AtLine{{0, line}}, condition);
}

/// Catch would print both machines if they were compared within an assertion.
inline bool identical(const Machine& one, const Machine& other) {
    return one == other;
}

} // namespace mercury::testing
