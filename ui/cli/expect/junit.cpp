#include "ui/cli/expect/junit.hpp"

#include "emu/support/ranges.hpp"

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

} // namespace

std::string junit_report(std::span<const Result> results) {
    const std::string counts = fmt::format(R"(tests="{}" failures="{}" errors="0")", results.size(),
                                           ranges::count(results, false, &Result::held));
    std::string xml = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
                                  "  <testsuite name=\"mercury test\" {0}>\n",
                                  counts);
    for (const Result& result : results) {
        xml += fmt::format(R"(    <testcase classname="mercury" name="{}")", xml_text(result.name));
        xml += result.held
                   ? "/>\n"
                   : fmt::format(">\n      <failure message=\"{}\">{}</failure>\n    </testcase>\n",
                                 xml_text(result.details.substr(0, result.details.find('\n'))),
                                 xml_text(result.details));
    }
    return xml + "  </testsuite>\n</testsuites>\n";
}

} // namespace mercury::cli::expect
