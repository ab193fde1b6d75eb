// Keeps the fuzz targets in working order, and replays the inputs that once broke them.

#include "tests/fuzz/driver/targets.hpp"
#include "tests/support/catch.hpp"
#include "ui/shared/host/files.hpp"

#include <filesystem>
#include <map>
#include <random>

using namespace mercury;
using namespace mercury::testing;

TEST_CASE("each target accepts a sound input, and survives damage to it and its past findings") {
    const std::map<std::string_view, std::string> samples{
        {"autocode", "examples/storage/transpose.mer"},
        {"written-form", "examples/sqrt.asm"},
        {"ferranti-form", "examples/daylight.pig"},
        {"program-tape", "tests/fuzz/seeds/program-tape"},
        {"sector-listing", "tests/fuzz/seeds/sector-listing"},
        {"lsp", "tests/fuzz/seeds/lsp"},
        {"lsp-text", "examples/roots.mer"},
        {"dap", "tests/fuzz/seeds/dap"},
        {"prompts", "examples/roots.mer"},
        {"template", "tests/fixtures/access-v1.template"},
        {"port", "examples/access/backwards.mer"},
        {"contents", "tests/fixtures/access-v1.contents"},
    };
    for (const std::string_view name : fuzz_target_names()) {
        INFO(name);
        const FuzzTarget target = make_fuzz_target(name);
        const Bytes sound =
            samples.contains(name) ? host::read_file(samples.at(name), job::largest_text) : Bytes{};
        CHECK(target(sound));

        std::mt19937 random(1957);
        for (int trial = 0; trial < 25; ++trial) {
            Bytes damaged = sound.empty() ? Bytes(12) : sound;
            for (int change = 0; change < 8; ++change) {
                damaged[random() % damaged.size()] = static_cast<std::uint8_t>(random());
            }
            CHECK_NOTHROW(target(damaged));
        }

        std::error_code none_kept;
        for (const auto& finding : std::filesystem::directory_iterator(
                 "tests/fuzz/findings/" + std::string(name), none_kept)) {
            INFO(finding.path());
            CHECK_NOTHROW(target(host::read_file(finding.path(), job::largest_text)));
        }
    }
}
