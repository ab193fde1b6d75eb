// What the windows and the multiplication take in real orders, against what they are charged.

#include "autocode/runtime/storage/workspace.hpp"
#include "ui/shared/running/installation.hpp"
#include "ui/shared/timing/table.hpp"
#include "ui/shared/timing/window_code.hpp"

#include <fmt/format.h>

namespace mercury::timing {
namespace {

/// The computing in φ1, in each of 32 rows and in φ5: means over the 32 places on a sector.
std::array<double, 3> window_milliseconds(int pages, int routine, int words) {
    Machine machine;
    WindowCode code(machine, pages);
    std::array<double, 3> means{};
    for (int place = 0; place < 32; ++place) {
        means[0] += in_milliseconds(code.open(place, Page{16})) / 32;
        for (int row = 0; row < 32; ++row) {
            means[1] += in_milliseconds(code.row(routine, words)) / (32 * 32);
        }
        means[2] += in_milliseconds(code.close()) / 32;
    }
    return means;
}

/// The native routine's seconds and the ROM's, on the rotating drum.
std::pair<double, double> product_seconds(int order) {
    const int size = order * order;
    const job::Job job(
        fmt::format("halt\na' = φ26({0}, {1}, {2}, {2}, {2})\nhalt\n", size, 2 * size, order));
    Machine native = running::Installation(job, {}).machine;
    run_trial(native, *job.traps());
    Machine coded = native;
    const Duration start = native.clock.now;
    run_trial(native, *job.traps());
    WindowCode(coded, 5).multiply({0, size, 2 * size, order, order, order});
    return {in_milliseconds(native.clock.now - start) / 1'000,
            in_milliseconds(coded.clock.now - start) / 1'000};
}

} // namespace

std::vector<TimingRow> window_code_rows() {
    std::vector<TimingRow> rows;
    const auto add_call = [&rows](std::string name, double charged, double measured) {
        rows.push_back({"Window calls in real orders", std::move(name), Basis::compared, "ms",
                        charged, Measurement{measured}, std::nullopt,
                        "Computing only, with the calling sequence. φ4 and φ5 also copy words "
                        "between pages, at 0.3 ms each, for which the native routines are charged "
                        "nothing."});
    };
    add_call("φ1", 1.8, window_milliseconds(5, 2, 1)[0]);
    for (const int routine : {2, 3, 4}) {
        for (const int words : {1, 20, 100}) {
            add_call(fmt::format("φ{}, rows of {}", routine, words), 1.8,
                     window_milliseconds(5, routine, words)[1]);
        }
    }
    add_call("φ5, after φ3", 1.8, window_milliseconds(5, 3, 20)[2]);
    add_call("φ5, after φ4", 1.8, window_milliseconds(5, 4, 20)[2]);
    for (const int routine : {2, 3, 4}) {
        add_call(fmt::format("φ{}, one page", routine), 0.18,
                 window_milliseconds(1, routine, 1)[1]);
    }

    const auto add_product = [&rows](std::string name, const char* unit, double charged,
                                     double measured) {
        rows.push_back({"φ26 in real orders", std::move(name), Basis::compared, unit, charged,
                        Measurement{measured}, std::nullopt,
                        "No time was published. The whole products are on the rotating drum.",
                        "charged"});
    };
    Machine machine;
    add_product("a term", "ms", in_milliseconds(autocode::term_time),
                in_milliseconds(WindowCode(machine, 5).term()));
    for (const int order : {10, 20, 59}) {
        const auto [native, coded] = product_seconds(order);
        add_product(fmt::format("{0} × {0} matrices", order), "s", native, coded);
    }
    return rows;
}

} // namespace mercury::timing
