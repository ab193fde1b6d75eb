// Watching at full speed, held against looking at every order.
#include "emu/disassembler.hpp"
#include "tests/ui/shared/debugger/samples.hpp"
#include "ui/shared/running/profile.hpp"

#include <fmt/format.h>
#include <random>

using namespace mercury;
using namespace mercury::debugger;
using namespace mercury::testing;

namespace {

/// Three chapters with loops at the same addresses, routines and transfers, an order that is
/// altered as it runs, a halt, and a second load. In the end a suffix leaves its group.
constexpr std::string_view busy_autocode = R"(chapter 1
x → 7
1) i = 0(1)7
u = φsqrt(i + 1)
xi = xi + u
repeat
φ7 (8j) x0, 8
down 1/2
up
close
chapter 2
variables 1
1) i = 7(-1)0
y = y + 0.5x(7 - i)
k = ij - 2i + j
repeat
up
close
chapter 0
variables 1
2) 570, 0
down 1/1
z = 1
w ≈ j
print (y) 3, 1
300, 512
260, 2.0
210, 2.0
j = j + 1
jump 2, j ≠ 4
halt
rmp
close
chapter 0
x → 3
m = 9
l = 0(2)m
xl = l
jump 1, l = 6
repeat
1) end
close
)";

/// Random orders that work on themselves, with a few of every other kind.
std::string wild_machine_code(std::mt19937& random) {
    constexpr std::array codes{0,  1,  2,  8,  10, 12, 17, 18, 20, 21, 21, 22, 26, 28, 30,
                               32, 38, 40, 41, 41, 44, 49, 52, 57, 58, 61, 67, 68, 70, 71};
    constexpr unsigned length = 40;
    std::string text;
    for (unsigned count = 0; count < length; ++count) {
        const int code = codes[random() % codes.size()];
        const auto b = static_cast<int>(b_is_named(code) ? random() % 4 : 0);
        const auto near = static_cast<int>(64 + random() % (length + 16));
        const Operand operand = find_function(code)->operand;
        // An odd short is an order's address. An even one is its function, and seldom a good one.
        const int n = operand == Operand::jump   ? 64 + static_cast<int>(random() % length)
                      : operand == Operand::word ? (code == 41 ? near + 32 : near) / 2
                      : operand == Operand::half ? 2 * near + (random() % 6 != 0 ? 1 : 0)
                                                 : static_cast<int>(2 + random() % 8);
        text += disassemble(Order::make(code, b, n)) + '\n';
    }
    return text + "590 64\n";
}

class Twins {
public:
    Twins(const std::shared_ptr<const job::Job>& job, bool profile)
        : quick(job, {}, {.profile = profile, .between_snapshots = 0ns}),
          slow(job, {}, {.profile = profile, .order_by_order = true}) {}

    template <class Action>
    void both(Action action) {
        action(quick);
        action(slow);
    }

    /// A forward motion is given a limit, since the program may never end.
    void move(Motion motion, Way way, Duration limit) {
        const auto go = [&](Debugger& run) {
            const Duration until = run.now() + limit;
            run.start(motion, way);
            std::optional<Event> event;
            while (!event && (way == Way::backwards || run.now() < until)) {
                event = run.advance({.until = until});
            }
            run.pause();
            const Event told = event.value_or(Event{.breakpoint = -1});
            stops += told.kind == Event::Kind::breakpoint ? 1 : 0;
            return fmt::format("{} {} {} {} at {}.{} {}", static_cast<int>(told.kind),
                               told.breakpoint, told.before, told.after, run.moment().orders,
                               run.moment().transfers, run.job().render(told.messages));
        };
        const std::string expected = go(slow);
        REQUIRE(go(quick) == expected);
        REQUIRE(quick.machine().registers == slow.machine().registers);
        REQUIRE(quick.machine().clock == slow.machine().clock);
        REQUIRE((quick.machine().core == slow.machine().core));
        REQUIRE(quick.output().text() == slow.output().text());
        REQUIRE(std::ranges::equal(quick.line_times(0), slow.line_times(0)));
        REQUIRE(std::ranges::equal(quick.breakpoints().all(), slow.breakpoints().all(), {},
                                   &Breakpoint::hits, &Breakpoint::hits));
    }

    Debugger quick;
    Debugger slow;
    int stops = 0;
};

/// Returns how many stops were at breakpoints.
int walk_twins(const std::shared_ptr<const job::Job>& job, std::mt19937& random,
               const std::vector<std::string>& places, Duration limit) {
    Twins twins(job, random() % 3 != 0);
    const std::vector<LineStart> lines = line_starts(*job);
    const auto any = [&random](const auto& choices) { return choices[random() % choices.size()]; };
    for (int move = 0; move < 24; ++move) {
        INFO("move " << move);
        const std::string name = any(places);
        const Place place = place_in(twins.slow, name);
        const std::array<Trigger, 4> triggers{AtLine{any(lines).position},
                                              AtOrder{any(lines).address}, OnChange{place, name},
                                              OnTransfer{"", Direction::write}};
        const Trigger trigger = any(triggers);
        const std::string condition = random() % 3 == 0 ? any(places) + " > 2" : "";
        const auto choice = random() % 12;
        twins.both([&](Debugger& run) {
            Breakpoints& breakpoints = run.breakpoints();
            if (choice < 4) {
                breakpoints.set_ignore(breakpoints.add(trigger, condition).number, choice / 2);
            } else if (choice < 7 && !breakpoints.all().empty()) {
                breakpoints.remove(breakpoints.all().front().number);
            } else if (choice == 7 && place.holds_long()) {
                run.set(place, 3.0);
            }
        });
        constexpr std::array motions{Motion::run,  Motion::run, Motion::run,      Motion::line,
                                     Motion::over, Motion::out, Motion::transfer, Motion::order};
        const Motion motion = any(motions);
        twins.move(motion, random() % 4 == 0 ? Way::backwards : Way::forwards, limit);
    }
    return twins.stops / 2;
}

std::shared_ptr<const job::Job> busy_job(bool check) {
    auto job = std::make_shared<const job::Job>(
        job::JobInput{.program = {Source{"busy.mer", std::string(busy_autocode)}},
                      .checking = check ? autocode::Checking::fault : autocode::Checking::off});
    INFO(job->render(job->diagnostics()));
    REQUIRE(job->runnable());
    return job;
}

/// Keeps the accounts, and finds the first broken guard, by looking at every order.
struct Clerk : running::Listener {
    explicit Clerk(const job::Job& watched) : job(watched) {}

    bool watches_orders() const override { return true; }
    void before_order(const Machine& machine) override {
        current = &lines[job.locate(machine, machine.registers.control).line];
        current->count += job.starts_statement(machine) ? 1U : 0U;
    }
    void after_order(const Machine& machine) override {
        current->charge(std::exchange(counted, machine.clock), machine.clock);
    }

    const job::Job& job;
    std::map<int, TimeAccount> lines;
    TimeAccount* current = nullptr;
    Clock counted;
};

void require_same_accounts(const job::Job& job, std::uint64_t orders) {
    const running::RunControl control{.max_orders = orders, .prepulses = 5};
    Clerk clerk(job);
    running::Profile profile(job);
    const running::Transcript slow =
        transcribe(job, {}, control, std::array<running::Listener*, 1>{&clerk});
    const running::Transcript quick =
        transcribe(job, {}, control, std::array<running::Listener*, 1>{&profile});
    REQUIRE(quick.messages == slow.messages);
    REQUIRE(identical(quick.machine, slow.machine));
    for (const auto& [line, account] : clerk.lines) {
        INFO("line " << line);
        REQUIRE(profile.line({0, line}).count == account.count);
        REQUIRE(profile.line({0, line}).spent ==
                Clock{account.time, account.store_wait, account.tape_wait});
    }
}

} // namespace

TEST_CASE("Any walk stops at the same places, across chapters, routines and loads") {
    const std::array jobs{busy_job(false), busy_job(true)};
    int stops = 0;
    for (unsigned seed = 0; seed < 16; ++seed) {
        INFO("seed " << seed);
        std::mt19937 random(seed);
        stops += walk_twins(jobs[seed % 2], random,
                            {"y", "z", "w", "x3", "j", "k", "aux(9)", "$b1", "$b4", "$t"}, 4s);
    }
    REQUIRE(stops > 60);
}

TEST_CASE("Any walk stops at the same places in Ferranti's form") {
    const auto job = job_of(two_chapters_in_ferranti_form, "busy.pig");
    int stops = 0;
    for (unsigned seed = 0; seed < 8; ++seed) {
        INFO("seed " << seed);
        std::mt19937 random(seed);
        stops += walk_twins(job, random, {"v2/1", "v2/2", "$b1", "$b2", "$s"}, 1s);
    }
    REQUIRE(stops > 30);
}

TEST_CASE("Any walk stops at the same places in code that alters itself") {
    int stops = 0;
    for (unsigned seed = 0; seed < 80; ++seed) {
        INFO("seed " << seed);
        std::mt19937 random(seed);
        const auto job = job_of(wild_machine_code(random), "wild.asm");
        std::vector<std::string> places{"$a", "$b1", "$b2", "$s", "$bt", "$st", "$control"};
        for (int count = 0; count < 6; ++count) {
            places.push_back(fmt::format("short({}+)", 64 + random() % 56));
            places.push_back(fmt::format("long({})", 96 + random() % 28 * 2));
        }
        stops += walk_twins(job, random, places, 20ms);
        require_same_accounts(*job, 2'000);
    }
    REQUIRE(stops > 100);
}

TEST_CASE("A run's profile and its checks are those of looking at every order") {
    require_same_accounts(*busy_job(false), 100'000);
    require_same_accounts(*busy_job(true), 100'000);
    require_same_accounts(*job_of(two_chapters_in_ferranti_form, "busy.pig"), 100'000);
    REQUIRE(transcribe(*busy_job(true), {}, {.prepulses = 1}).outcome.kind ==
            running::Outcome::Kind::fault);
}

TEST_CASE("Every form of guard is broken at the same order") {
    constexpr std::array forms{"y = x(i+3)", "y = x(2i-j)", "y = x(ij)",      "y = x(i+j+k)",
                               "y = x(9-i)", "k = 90i + j", "k = 50ij - 500", "k = 0(j)i\nrepeat"};
    int faults = 0;
    for (const std::string_view form : forms) {
        for (const auto& [j, first] : {std::pair{1, 0}, {1, 3}, {2, 1}, {3, 0}, {3, 2}}) {
            const std::string text =
                fmt::format("x → 11\nj = {}\ni = {}(1)8\n{}\nrepeat\nend\n", j, first, form);
            INFO(text);
            const job::Job job(
                {.program = {Source{"guard.mer", text}}, .checking = autocode::Checking::fault});
            require_same_accounts(job, 20'000);
            faults += transcribe(job).outcome.kind == running::Outcome::Kind::fault ? 1 : 0;
        }
    }
    // None from the first, fourth and fifth forms; 3 from the third; 2 from the seventh, with j =
    // 3; 3 from the last, where j is not 1; and 5 from each of the others.
    REQUIRE(faults == 18);
}
