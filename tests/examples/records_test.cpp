// The .expect files beside the examples are records of our own runs. They notice any change in what
// an example prints or in its time; whether those are right is for the other tests to say.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <filesystem>

namespace mercury::testing {

TEST_CASE("every example does what its records say") {
    const Process process = shell("mercury test examples");
    INFO(process.out << process.err);
    CHECK(process.status == 0);
}

TEST_CASE("every example has a record for each store that it can use, and fails no check") {
    for (const std::string& path : example_programs()) {
        const Duration on_drum = run_file(path).machine.clock.now;
        int records = 0;
        for (const std::string& store : cards::backing_names()) {
            const running::Transcript run = run_file(path, {.backing = store});
            if (run.outcome.kind == running::Outcome::Kind::fault ||
                (store != "drum" && run.machine.clock.now == on_drum)) {
                continue;
            }
            const std::string record = std::filesystem::path(path).replace_extension(
                store == "drum" ? "expect" : store + ".expect");
            INFO(record);
            CHECK_THAT(run.messages, !has("warning"));
            CHECK_THAT(host::read_source(record).text,
                       has(store == "drum" ? "\ntime " : "--backing " + store));
            ++records;
        }
        INFO(path);
        CHECK(records > 0);
    }
}

} // namespace mercury::testing
