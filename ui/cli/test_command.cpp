// mercury test: checks programs against the output and times in their .expect files.

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/expect/junit.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"

#include <filesystem>
#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct TestOptions {
    std::vector<std::string> paths;
    std::vector<std::string> programs;
    std::vector<std::string> run_words; ///< What follows "--".
    bool update = false;
    std::string record_as;
    std::string junit;
};

using TestCase = std::function<expect::Result()>;

/// The path itself, or what is `wanted` under it if it is a folder.
std::vector<std::string> files_at(const std::string& path, bool (*wanted)(const std::string&)) {
    if (!host::file_exists(path)) {
        throw BadInput(path + ": there is no such file or folder");
    }
    return std::filesystem::is_directory(path) ? expect::files_under(path, wanted)
                                               : std::vector{path};
}

std::vector<TestCase> cases_to_record(const TestOptions& options) {
    std::vector<TestCase> cases;
    if (!options.programs.empty()) {
        throw BadInput("--update records a file's own program, so it cannot go with --programs");
    }
    if (!options.record_as.empty() &&
        (options.paths.size() > 1 || !expect::is_expect_file(options.record_as))) {
        throw BadInput("--as takes a name that ends in .expect, for one program");
    }
    for (const std::string& path : options.paths) {
        for (const std::string& file : files_at(path, expect::is_expect_file)) {
            if (!expect::is_expect_file(file)) {
                std::vector<std::string> words{file.starts_with('-') ? "./" + file : file};
                words.insert(words.end(), options.run_words.begin(), options.run_words.end());
                const std::string name = options.record_as.empty()
                                             ? expect::expect_file_beside(file)
                                             : options.record_as;
                cases.emplace_back([=] { return expect::record_case(name, words); });
            } else if (options.run_words.empty() && options.record_as.empty()) {
                cases.emplace_back([=] { return expect::update_case(file); });
            } else {
                throw BadInput(file + ": this has its own options; edit it, or name its program");
            }
        }
    }
    return cases;
}

std::vector<TestCase> cases_to_try(const TestOptions& options) {
    if (!options.run_words.empty() || !options.record_as.empty()) {
        throw BadInput("--as, and options after --, are for recording with --update");
    }
    std::vector<std::string> files;
    std::vector<std::string> programs;
    for (const std::string& path : options.programs) {
        ranges::copy(files_at(path, expect::is_program_file), std::back_inserter(programs));
    }
    for (const std::string& path : options.paths) {
        for (const std::string& file : files_at(path, expect::is_expect_file)) {
            if (expect::is_expect_file(file)) {
                files.push_back(file);
            } else if (!options.programs.empty()) { // As from --programs pupils/*.mer.
                programs.push_back(file);
            } else if (host::file_exists(expect::expect_file_beside(file))) {
                files.push_back(expect::expect_file_beside(file));
            } else {
                throw BadInput(file + ": this has no .expect file; record one with --update");
            }
        }
    }
    if (programs.empty() && !options.programs.empty()) {
        throw BadInput("--programs: there is no .mer, .pig or .asm file there");
    }
    std::vector<TestCase> cases;
    for (const std::string& file : files) {
        for (const std::string& program :
             programs.empty() ? std::vector{std::string()} : programs) {
            cases.emplace_back([=] { return expect::try_case(file, program); });
        }
    }
    return cases;
}

std::string result_text(const expect::Result& result) {
    const std::string_view verdict = !result.held             ? "FAILED"
                                     : result.details.empty() ? "ok"
                                                              : "wrote";
    return expect::printable(
        fmt::format("{:<7}{}\n{}", verdict, result.name, expect::indented(result.details, 7)));
}

int run_tests(const TestOptions& options) {
    const std::vector<TestCase> cases =
        options.update ? cases_to_record(options) : cases_to_try(options);
    if (cases.empty()) {
        throw BadInput("there is no .expect file there; record one with --update PROGRAM");
    }
    host::require_safe_output({options.junit});
    const auto show =
        host::is_standard_output(options.junit) ? host::write_message : host::write_output;

    std::vector<expect::Result> results;
    std::vector<std::string> inputs;
    for (const TestCase& each : cases) {
        results.push_back(each());
        show(result_text(results.back()));
        ranges::copy(results.back().inputs, std::back_inserter(inputs));
    }
    const auto failed = ranges::count(results, false, &expect::Result::held);
    show(fmt::format("{} passed, {} failed\n", std::ssize(results) - failed, failed));
    if (!options.junit.empty()) {
        host::require_safe_output({options.junit}, inputs);
        host::write_file(options.junit, expect::junit_report(results));
    }
    return failed == 0 ? 0 : 1;
}

} // namespace

void add_test_command(options::Command& mercury) {
    options::Command command = mercury.subcommand(
        "test", "Hold programs to the output and machine time in their .expect files");
    auto& options = command.keep<TestOptions>();
    command.list("PATH", options.paths, "An .expect file, or a folder with some in or beneath it")
        .required();
    command.flag("--update", options.update,
                 "Record afresh. For a program, record NAME.expect, with any options of run "
                 "that follow --");
    command.file("--as", options.record_as, "With --update PROGRAM, the name to record it under");
    command
        .list("--programs", options.programs,
              "Try this program, or each in this folder, in place of a file's own")
        .value_name("PATH");
    command.file("--junit", options.junit, "Report as JUnit XML too");
    command.words_after_dashes(options.run_words);
    command.footer("A test changes no image and writes no file, whatever its options say.\n"
                   "Exit status: 0 all hold, 1 one does not, 2 bad usage or nothing to test.");
    command.action([&options] { return run_tests(options); });
}

} // namespace mercury::cli
