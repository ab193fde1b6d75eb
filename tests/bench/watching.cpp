// What it costs to watch a run, as a multiple of the plain run; and how long going back takes.
#include "tests/bench/bench.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/running/profile.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::bench {
namespace {

using autocode::Checking;
using debugger::Debugger;
using debugger::Event;
using debugger::Motion;
using debugger::Way;

struct Subject {
    std::string_view name;
    std::string_view text; ///< Of chapter 0. It never changes c.
    int busiest_line;
    std::string_view chapters{};
    std::string_view data{};
};

constexpr std::array subjects{
    Subject{"loop", "1) x ≈ x + 1\njump 1, 1500000 > x\n", 1},
    Subject{"suffixes", R"(a → 399
r = 1(1)500
j = 20(10)360
k = 1(1)18
i = j + k
x = a(i-20) + a(i+20) + a(i-1) + a(i+1)
ai = 0.25x + 1
repeat
repeat
repeat
)",
            6},
    Subject{"functions", R"(i = 0(1)399
j = 0(1)249
z = 0.02i + 0.0002j
u = φexp(-z)
w = φsqrt(1 + zz)
x = x + 0.0002u/w
repeat
repeat
)",
            3},
    Subject{"chapters", "1) down 1/1\nx ≈ x + 1\njump 1, 8000 > x\n", 2,
            "chapter 1\n1) i = 1(1)20\ny = y + 1\nrepeat\nup\nclose\n"},
    Subject{"transfers", "a → 31\n1) x ≈ x + 1\nφ7 (64) a0, 32\nφ6 (0) a0, 32\njump 1, 80000 > x\n",
            2},
};

constexpr std::array unproved_subjects{
    Subject{"the relaxation, with its limits read", R"(a → 399
read (l)
read (m)
read (n)
r = 1(1)l
j = 20(10)m
k = 1(1)n
i = j + k
x = a(i-20) + a(i+20) + a(i-1) + a(i+1)
ai = 0.25x + 1
repeat
repeat
repeat
)",
            0, "", "500 360 18\n"},
    Subject{"a triangle of a matrix, with its order read", R"(a → 399
read (n)
1) i = 0(1)n-1
j = i(1)n-1
x = x + a(ni+j)
repeat
repeat
y ≈ y + 1
jump 1, 3000 > y
)",
            0, "", "20\n"},
    Subject{"one short cycle, with its limit read",
            "a → 9\nread (n)\n1) i = 1(1)n\nx = x + ai\nrepeat\ny ≈ y + 1\njump 1, 150000 > y\n", 0,
            "", "8\n"},
    Subject{"a running suffix, with the limits read", R"(a → 400
read (n)
1) k = 0
i = 1(1)n
j = 1(1)n
k = k + 1
x = x + ak
repeat
repeat
y ≈ y + 1
jump 1, 2000 > y
)",
            0, "", "20\n"},
    Subject{"a loop made with a jump",
            "a → 400\n1) i = 0\n2) i = i + 1\nx = x + ai\njump 2, 400 > i\ny ≈ y + 1\njump 1, 2000 "
            "> y\n",
            0},
    Subject{"a suffix that strays at every turn",
            "a → 1\nb → 400\n1) i = 2(1)400\nx = x + ai\nrepeat\ny ≈ y + 1\njump 1, 3000 > y\n", 0},
    Subject{"a window that reads ahead of one that writes", R"(a → 63
b → 63
read (n)
r = 1(1)150
φ1(-1, a, 16)
φ1(-1, b, 18)
k = 1(1)200
φ2(a, i, n)
φ4(b, j, n)
l = 0(1)n-1
b(j+l) = a(i+l) + 1
repeat
repeat
φ5(b)
repeat
)",
            0, "", "20\n"},
    Subject{"two chapters with the same work space",
            "a → 49\n1) down 1/1\ni = 0(1)49\nai = x\ny = y + ai\nrepeat\nx ≈ x + 1\njump 1, 4000 "
            "> x\n",
            0, "chapter 1\nb → 49\n1) i = 0(1)49\nbi = i\nrepeat\nup\nclose\n"},
};

/// The subject's lines come first. Its last chapter is never entered, and has a statement at each
/// of the addresses that the others use.
std::shared_ptr<const job::Job> job_for(const Subject& subject, Checking checking) {
    std::string idle = "chapter 9\n";
    for (int count = 0; count < 20; ++count) {
        idle += "c = 1\n";
    }
    return std::make_shared<const job::Job>(job::JobInput{
        .program = {{"idle.mer", idle + "close\n" + std::string(subject.chapters) + "chapter 0\n"},
                    {"busy.mer", std::string(subject.text) + "end\nc = 2\nclose\n"}},
        .data = Source{"data.txt", std::string(subject.data)},
        .checking = checking});
}

double running_time(const Subject& subject, Checking checking, bool profiled) {
    const std::shared_ptr<const job::Job> job = job_for(subject, checking);
    return time_taken([&] {
        running::Profile profile(*job);
        running::Listener* const listener = &profile;
        const running::Transcript run =
            testing::transcribe(*job, {}, {}, {&listener, profiled ? 1U : 0U});
        require_agreement(run.messages, run.outcome.exit_status(), 0, 0);
        if (profiled) {
            profile.report(run.machine);
        }
    });
}

using Arrange = void (*)(Debugger&, const Subject&);

void watch_nothing(Debugger& /*run*/, const Subject& /*subject*/) {}

void break_unreached(Debugger& run, const Subject& subject) {
    const auto lines = static_cast<int>(split_lines(subject.text).size());
    run.breakpoints().add(debugger::AtLine{{1, lines + 2}});
}

void break_in_other_chapter(Debugger& run, const Subject& /*subject*/) {
    for (int line = 2; line < 22; ++line) {
        run.breakpoints().add(debugger::AtLine{{0, line}});
    }
}

void break_on_false_condition(Debugger& run, const Subject& subject) {
    run.breakpoints().add(debugger::AtLine{{1, subject.busiest_line}}, "x < -1");
}

void watch_still_places(Debugger& run, const Subject& /*subject*/) {
    for (const std::string name : {"c", "t", "$b6"}) {
        run.breakpoints().add(
            debugger::OnChange{debugger::parse_place(name, run.job(), run.machine()), name});
    }
}

/// In slices, as a front end does it.
void go_all_the_way(Debugger& run, Way way) {
    run.start(Motion::run, way);
    std::optional<Event> event;
    while (!event) {
        event = run.advance({10ms});
        run.take_fresh();
    }
    const Event::Kind wanted = way == Way::forwards ? Event::Kind::end : Event::Kind::beginning;
    require_agreement("the debugger's stop", event->kind == wanted ? 0 : 1, 0, 0);
}

double debugging_time(const Subject& subject, Arrange arrange, Way way, bool timed = false) {
    Debugger run(job_for(subject, Checking::warn), {}, {.profile = timed});
    if (way == Way::backwards) {
        go_all_the_way(run, Way::forwards);
    }
    arrange(run, subject);
    return time_taken([&] { go_all_the_way(run, way); });
}

/// The host's speed drifts, so the two are timed in turn, and the middle ratio is taken.
double times_plain(const Subject& subject, const std::function<double(const Subject&)>& time) {
    std::array<double, tries> ratios{};
    for (double& ratio : ratios) {
        ratio = time(subject) / running_time(subject, Checking::off, false);
    }
    std::ranges::sort(ratios);
    return ratios[tries / 2];
}

/// After counting in the auxiliary store: 100 products of 100 × 100 matrices.
constexpr std::string_view long_history = R"(x → 99
1) i = 0(1)99
xi = xi + 1
repeat
y ≈ y + 1
φ7 (0) x0, 1
jump 1, 111000 > y
)";
constexpr std::string_view many_products = R"(j = 0(1)99
φ7 (100j) x0, 100
repeat
a' = 10000
k = 1(1)100
a' = φ26(0, 0, 100, 100, 100)
repeat
)";

void print_rewinding(std::string_view name, const std::string& program,
                     const running::Setup& setup) {
    Debugger run(std::make_shared<const job::Job>(program + "end\n"), setup);
    fmt::print("  {:<34}{:>12.0f}", name, 1e3 * time_taken([&] { run.perform(Motion::run); }));
    for (const Motion motion : {Motion::line, Motion::order, Motion::transfer}) {
        double slowest = 0;
        for (int step = 0; step < 50; ++step) {
            slowest = std::max(slowest, time_taken([&] { run.perform(motion, Way::backwards); }));
        }
        fmt::print("{:>12.1f}", 1e3 * slowest);
    }
    fmt::print("{:>12.1f}\n", 1e3 * time_taken([&] { run.travel(run.furthest() / 10); }));
}

} // namespace

void measure_watching() {
    fmt::print("{:<36}", "Times the plain run");
    for (const Subject& subject : subjects) {
        fmt::print("{:>12}", subject.name);
    }
    const auto row = [](std::string_view name, const std::function<double(const Subject&)>& time) {
        fmt::print("\n  {:<34}", name);
        for (const Subject& subject : subjects) {
            fmt::print("{:>12.2f}", times_plain(subject, time));
        }
        std::fflush(stdout);
    };
    const auto debugging = [](Arrange arrange, Way way = Way::forwards, bool timed = false) {
        return [=](const Subject& subject) { return debugging_time(subject, arrange, way, timed); };
    };
    row("the debugger, watching nothing", debugging(watch_nothing));
    row("a breakpoint never reached", debugging(break_unreached));
    row("the same, backwards", debugging(break_unreached, Way::backwards));
    row("breakpoints in another chapter", debugging(break_in_other_chapter));
    row("a false condition, busiest line", debugging(break_on_false_condition));
    row("three watchpoints", debugging(watch_still_places));
    row("the same, backwards", debugging(watch_still_places, Way::backwards));
    row("the desktop's timed lines", debugging(watch_nothing, Way::forwards, true));
    row("--profile",
        [](const Subject& subject) { return running_time(subject, Checking::warn, true); });
    const auto checked = [](const Subject& subject) {
        return running_time(subject, Checking::warn, false);
    };
    row("the checks alone", checked);
    fmt::print("\n\nThe checks, where little is known on translation\n");
    for (const Subject& subject : unproved_subjects) {
        fmt::print("  {:<46}{:>12.2f}\n", subject.name, times_plain(subject, checked));
    }
}

void measure_rewinding() {
    fmt::print("{:<36}{:>12}{:>12}{:>12}{:>12}{:>12}\n", "Slowest of 50 steps back, ms", "the run",
               "line", "order", "transfer", "goto");
    const std::string both = std::string(long_history) + std::string(many_products);
    print_rewinding("counting", std::string(long_history), {});
    print_rewinding("products, on the ladder", both,
                    {.backing = "ladder", .cards = {{"ladder-loops", {"4096"}}}});
    print_rewinding("products, on the floppy", both, {.backing = "floppy"});
}

} // namespace mercury::bench
