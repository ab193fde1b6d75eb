#include "ui/cli/expect/junit.hpp"

#include <fmt/format.h>

namespace mercury::cli::expect {
namespace {

/// XML has no way to write most control characters, so those are replaced.
std::string xml_text(std::string_view text) {
    std::string escaped;
    for (const char each : printable(text)) {
        escaped += each == '&'   ? "&amp;"
                   : each == '<' ? "&lt;"
                   : each == '>' ? "&gt;"
                   : each == '"' ? "&quot;"
                                 : std::string(1, each);
    }
    return escaped;
}

std::string seconds_text(Duration time) {
    return fmt::format("{:.6f}", std::chrono::duration<double>(time).count());
}

struct SuiteTotals {
    int tests = 0;
    int failures = 0;
    Duration time{};

    void add(const Result& result) {
        ++tests;
        failures += result.held() ? 0 : 1;
        time += result.time.value_or(0us);
    }
    std::string text() const {
        return fmt::format(R"(tests="{}" failures="{}" errors="0" time="{}")", tests, failures,
                           seconds_text(time));
    }
};

} // namespace

std::string junit_report(std::span<const Pupil> pupils) {
    SuiteTotals all;
    std::string suites;
    for (const Pupil& pupil : pupils) {
        SuiteTotals totals;
        std::string cases;
        for (const Result& result : pupil.results) {
            all.add(result);
            totals.add(result);
            cases += fmt::format(R"(    <testcase classname="{}" name="{}" time="{}")",
                                 pupil.name.empty() ? "mercury" : xml_text(pupil.name),
                                 xml_text(result.name), seconds_text(result.time.value_or(0us)));
            cases +=
                result.held()
                    ? "/>\n"
                    : fmt::format(">\n      <failure type=\"{}\" message=\"{}\">{}</failure>\n    "
                                  "</testcase>\n",
                                  describe(result.verdict),
                                  xml_text(result.details.substr(0, result.details.find('\n'))),
                                  xml_text(result.details));
        }
        suites += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n",
                              pupil.name.empty() ? "mercury test" : xml_text(pupil.name),
                              totals.text(), cases);
    }
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
        all.text(), suites);
}

} // namespace mercury::cli::expect
