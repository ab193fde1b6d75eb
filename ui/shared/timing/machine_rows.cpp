// The published times of the Mercury itself, each against a few lines of Autocode.

#include "ui/shared/running/installation.hpp"
#include "ui/shared/timing/angles.hpp"
#include "ui/shared/timing/table.hpp"

#include <fmt/format.h>

namespace mercury::timing {
namespace {

// Brooker's figures for the drum, in milliseconds.
constexpr double published_revolution = 17.25;
constexpr double published_copy = 0.36;

/// The lines to be timed, and what goes before and after them.
struct Trial {
    std::string before;
    std::string timed;
    std::string after{};
    bool waiting_only = false; ///< Count only the time for which the drum holds the processor.
    std::string chapters{};    ///< The text of any chapters other than 0.
};

Measurement held_to_angles(double measured, double calculated) {
    return {measured, 0.01, calculated};
}

class MachineRows {
public:
    explicit MachineRows(const TrialRunner& runner) : runner_(runner) {
        add_orders();
        add_single_transfers();
        add_consecutive_transfers();
        add_generalised_transfers(6);
        add_generalised_transfers(7);
        add_windows();
        add_functions();
        add_subprogram();
    }

    std::vector<TimingRow> rows;

private:
    void run_to_halt(const job::Job& job, Machine& machine) const {
        if (const Stop stop = runner_(machine, *job.traps()); stop.reason != Stop::Reason::halt) {
            throw std::logic_error("a timing trial did not reach its halt: " + stop.message);
        }
    }

    /// In milliseconds: the mean over starting angles spaced evenly round the drum.
    double mean_time(const Trial& trial, DrumTiming drum, int angles) const {
        const job::Job job(fmt::format("{}\nchapter 0\n{}\nhalt\n{}\nhalt\n{}\nclose\n",
                                       trial.chapters, trial.before, trial.timed, trial.after));
        Machine ready = running::Installation(job, {.drum = drum}).machine;
        run_to_halt(job, ready);

        Duration total{};
        for (int angle = 0; angle < angles; ++angle) {
            Machine machine = ready;
            machine.clock.compute(Drum::revolution * angle / angles);
            const Clock start = machine.clock;
            run_to_halt(job, machine);
            total += trial.waiting_only ? machine.clock.store_wait - start.store_wait
                                        : machine.clock.now - start.now - time_of(99);
        }
        return in_milliseconds(total) / angles;
    }

    double flat(const Trial& trial) const { return mean_time(trial, DrumTiming::flat, 1); }
    double rotating(const Trial& trial) const {
        return mean_time(trial, DrumTiming::rotating, 144);
    }

    void add_orders() {
        const auto add = [this](const char* name, const char* order, double published) {
            rows.push_back({"Orders", name, Basis::input, "µs", published,
                            Measurement{flat({"x = 2", order}) * 1'000}, std::nullopt,
                            "The order code's table holds these figures, so they are exact."});
        };
        add("to the accumulator (40)", "400 (x)", 120);
        add("from the accumulator (41)", "410 (x)", 120);
        add("add (42)", "420 (x)", 180);
        add("subtract (43)", "430 (x)", 180);
        add("multiply (50)", "500 (x)", 300);
        add("count (12)", "121, 1", 60);
    }

    void add_single_transfers() {
        const auto add = [this](const char* name, Trial trial, double words, double published) {
            trial.waiting_only = true;
            const double calculated = AngleSum().transfer(0).milliseconds();
            rows.push_back({"Single transfers", name, Basis::derived, "ms", published,
                            Measurement{flat(trial) / words, 0.005},
                            held_to_angles(rotating(trial) / words, calculated / words),
                            "Brooker rounds, and counts the 0.96 ms gap after a sector as part of "
                            "the transfer. Here the processor is free during it."});
        };
        add("read a random sector", {"670, 130", "680, 15"}, 1, published_revolution);
        add("write a random sector", {"670, 131", "690, 15"}, 1, published_revolution);
        add("a word by φ2, rows of 32", {"a → 159\nφ1(31, a, 16)", "φ2(a, i, 32)"}, 32, 0.54);
    }

    void add_consecutive_transfers() {
        const auto add = [this](const char* name, double published, Measurement measured,
                                const char* reason) {
            rows.push_back({"Consecutive transfers, on the rotating drum", name, Basis::derived,
                            "ms", published, measured, std::nullopt, reason});
        };
        const auto each_further = [this](int step) {
            constexpr int further = 12;
            Trial trial{"670, 130", "680, 15"};
            const double first = rotating(trial);
            for (int sector = 1; sector <= further; ++sector) {
                trial.timed += fmt::format("\n670, {}\n680, 15", 130 + sector * step);
            }
            return (rotating(trial) - first) / further;
        };
        const char* const rounding = "A revolution takes 17.28 ms here, and Brooker gives 17¼.";
        add("the next sector", published_revolution / 2, {each_further(1), 0.002}, rounding);
        add("the next but one", published_revolution, {each_further(2), 0.002}, rounding);

        AngleSum row;
        for (int sector = 0; sector < 448 / longs_in_page; ++sector) {
            row.transfer(sector);
        }
        const Trial long_row{"a → 479\nφ1(31, a, 16)", "φ2(a, i, 448)", "", true};
        add("a word by φ2, rows of 448", 0.28,
            held_to_angles(rotating(long_row) / 448, row.milliseconds() / 448),
            "0.28 ms is Brooker's lower limit, which the first sector's wait keeps a row from "
            "reaching.");
    }

    void add_generalised_transfers(int routine) {
        // Words, and the place of the first on its sector.
        constexpr std::pair<int, int> cases[] = {{1, 0},   {2, 31},   {20, 8},  {32, 0}, {32, 16},
                                                 {100, 8}, {129, 31}, {480, 0}, {480, 5}};
        constexpr double calling_sequence = 2.5;
        const bool writing = routine == 7;
        for (const auto& [words, place] : cases) {
            const int sectors = (place + words - 1) / 32 + 1;
            AngleSum sum;
            sum.work(1'800);
            for (int sector = 0; sector < sectors; ++sector) {
                if (!writing || sector == 0 || sector == sectors - 1) {
                    sum.transfer(sector);
                }
                sum.work(360 * (std::min(place + words, 32 * sector + 32) -
                                std::max(place, 32 * sector)));
                if (writing) {
                    sum.transfer(sector);
                }
            }
            const int transfers = sectors + (writing ? std::min(sectors, 2) : 0);
            const double published = published_revolution * transfers + published_copy * words;
            const Trial trial{"x → 479",
                              fmt::format("φ{}({}) x0, {}", routine, 640 + place, words)};
            rows.push_back(
                {writing ? "φ7, writing" : "φ6, reading",
                 fmt::format("{} word{} from place {}", words, words == 1 ? "" : "s", place),
                 Basis::predicted, "ms", published,
                 Measurement{flat(trial), calling_sequence / published},
                 held_to_angles(rotating(trial), sum.milliseconds()),
                 "The formula leaves out the calling sequence, which is allowed 2.5 ms. It also "
                 "takes every wait as average, but on a rotating drum the copying sets the "
                 "angle."});
        }
    }

    void add_windows() {
        const auto add = [this](const char* name, int pages, const char* call, double published) {
            const Trial trial{fmt::format("a → {}\nφ1(0, a, 16)", pages * longs_in_page - 1), call};
            rows.push_back({"Window calls that move no sector", name, Basis::input, "ms", published,
                            Measurement{flat(trial)}, std::nullopt,
                            "Calibrated: the native routines are charged these figures."});
        };
        add("φ2, five pages", 5, "φ2(a, i, 20)", 1.8);
        add("φ4, five pages", 5, "φ4(a, i, 20)", 1.8);
        add("φ2, one page", 1, "φ2(a, i, 1)", 0.18);
    }

    void add_functions() {
        for (const std::string function : {"φsqrt", "φexp"}) {
            for (const bool quickie : {true, false}) {
                const Trial trial{"x = 2", "y = " + function + "(x)", quickie ? function : ""};
                AngleSum sum = quickie ? AngleSum() : AngleSum().transfer(0);
                rows.push_back(
                    {"Functions", function + (quickie ? ", a quickie" : ", from the drum"),
                     quickie ? Basis::input : Basis::derived, "ms", quickie ? 6.0 : 23.0,
                     Measurement{flat(trial), 0.03},
                     held_to_angles(rotating(trial), sum.work(6'000 + 120).milliseconds()),
                     "The 6 ms is calibrated; the sector's transfer and the order that stores the "
                     "result are emulated. The published figures are whole milliseconds."});
            }
        }
    }

    void add_subprogram() {
        const Trial trial{"", "down 1/1", "", false, "chapter 1\n1) up\nclose"};
        rows.push_back({"Subprograms, on the rotating drum", "down and up (calibrated)",
                        Basis::input, "ms", 320, Measurement{rotating(trial), 0.05}, std::nullopt,
                        "Reading two chapters of 13 sectors takes 242 ms. The rest is calibrated, "
                        "at 40 ms each way."});
    }

    const TrialRunner& runner_;
};

} // namespace

std::vector<TimingRow> machine_timing_rows(const TrialRunner& runner) {
    return MachineRows(runner).rows;
}

} // namespace mercury::timing
