// mercury test: checks programs against the output and times in their .expect files.

#include "emu/support/ranges.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/expect/junit.hpp"
#include "ui/cli/expect/marks.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"

#include <filesystem>
#include <fmt/format.h>
#include <functional>

namespace mercury::cli {
namespace {

struct TestOptions {
    std::vector<std::string> paths;
    std::vector<std::string> programs;
    std::vector<std::string> run_words; ///< What follows "--".
    bool update = false;
    std::string record_as;
    expect::Requests requests;
    std::string junit;
    std::string marks;
};

/// The path itself, or the .expect files under it if it is a folder.
std::vector<std::string> tests_at(const std::string& path) {
    std::vector<std::string> files = expect::paths_under(path);
    if (std::filesystem::is_directory(path)) {
        std::erase_if(files, std::not_fn(expect::is_expect_file));
    }
    return files;
}

/// Every one is read before any is written, so that bad usage changes nothing.
std::vector<expect::Test> tests_to_record(const TestOptions& options) {
    if (!options.programs.empty()) {
        throw BadInput("--update records a file's own program, so it cannot go with --programs");
    }
    const bool named = !options.record_as.empty();
    if (named && (options.paths.size() > 1 || !expect::is_expect_file(options.record_as))) {
        throw BadInput("--as takes a name that ends in .expect, for one program");
    }
    std::vector<expect::Test> tests;
    std::map<std::string, std::string> recorded_from;
    for (const std::string& path : options.paths) {
        for (const std::string& file : tests_at(path)) {
            const bool is_program = !expect::is_expect_file(file);
            if (!is_program && (named || !options.run_words.empty())) {
                throw BadInput(file + ": this has its own options; edit it, or name its program");
            }
            const std::string name = named        ? options.record_as
                                     : is_program ? expect::expect_file_beside(file)
                                                  : file;
            const auto [first, is_new] = recorded_from.emplace(host::resolved(name), file);
            if (is_new) {
                std::vector<std::string> words{file.starts_with('-') ? "./" + file : file};
                words.insert(words.end(), options.run_words.begin(), options.run_words.end());
                tests.push_back(is_program ? expect::test_to_record(name, words, named)
                                           : expect::load_test(file));
            } else if (is_program && !expect::is_expect_file(first->second) &&
                       !host::same_file(first->second, file)) {
                throw BadInput(fmt::format(
                    "{} and {} would both be recorded as {}; record one of them with --as",
                    first->second, file, name));
            }
        }
    }
    return tests;
}

/// A shell leaves all but the first of --programs class/* among the paths. They go to `programs`.
std::vector<expect::Test> tests_to_try(const TestOptions& options,
                                       std::vector<std::string>& programs) {
    if (!options.run_words.empty() || !options.record_as.empty() || !options.requests.empty()) {
        throw BadInput(fmt::format("{} for recording with --update",
                                   options.requests.empty()
                                       ? "--as, and options after --, are"
                                       : "--" + options.requests.begin()->first + " is"));
    }
    std::vector<expect::Test> tests;
    for (const std::string& path : options.paths) {
        const std::vector<std::string> files = tests_at(path);
        if (!programs.empty() && ranges::none_of(files, expect::is_expect_file)) {
            programs.push_back(path);
            continue;
        }
        for (const std::string& file : files) {
            const std::string name =
                expect::is_expect_file(file) ? file : expect::expect_file_beside(file);
            if (name != file && !host::file_exists(name)) {
                throw BadInput(file + ": this has no .expect file; record one with --update");
            }
            tests.push_back(expect::load_test(name, !programs.empty()));
        }
    }
    return tests;
}

/// Whether a file is what an earlier --junit or --marks wrote.
bool is_report(const std::string& path) {
    const Bytes bytes = host::read_start(path, std::size_t{1} << 16);
    const std::string start(bytes.begin(), bytes.end());
    return (start.starts_with("<?xml") && start.find("<testsuites") != start.npos) ||
           start.find(" time_us,total\r\n") != start.npos;
}

std::vector<std::string> inputs_of(std::span<const expect::Test> tests) {
    std::vector<std::string> inputs;
    for (const expect::Test& test : tests) {
        ranges::copy(options::input_paths(test.options.job, test.options.setup),
                     std::back_inserter(inputs));
        inputs.push_back(test.path);
    }
    return inputs;
}

std::vector<expect::Pupil> find_class(const TestOptions& options,
                                      std::span<const std::string> programs,
                                      std::span<const expect::Test> tests) {
    std::set<std::string> teachers;
    for (const std::string& input : inputs_of(tests)) {
        teachers.insert(host::resolved(input));
    }
    for (const expect::Test& test : tests) { // The model answer may be marked with the rest.
        teachers.erase(test.error.empty() ? host::resolved(test.options.job.program.back()) : "");
    }
    for (const std::string& report : {options.junit, options.marks}) {
        teachers.insert(is_report(report) ? host::resolved(report) : "");
    }
    std::vector<expect::Pupil> pupils = expect::find_pupils(programs, tests, teachers);
    if (pupils.empty()) {
        throw BadInput("--programs: there is no pupil's file there");
    }
    return pupils;
}

void require_safe_reports(const TestOptions& options, std::span<const std::string> programs,
                          std::span<const expect::Test> tests) {
    const std::array<host::Output, 2> reports{{{options.junit}, {options.marks}}};
    if (ranges::all_of(reports, host::is_standard_output, &host::Output::path)) {
        throw BadInput("--junit and --marks cannot share standard output");
    }
    std::vector<std::string> inputs = inputs_of(tests);
    for (const std::string& path : programs) {
        ranges::copy_if(expect::paths_under(path), std::back_inserter(inputs),
                        std::not_fn(is_report));
    }
    host::require_safe_outputs(reports, inputs);
    const auto unread =
        ranges::find_if(tests, [](const expect::Test& test) { return !test.error.empty(); });
    for (const host::Output& report : reports) {
        if (unread != tests.end() && !host::is_standard_output(report.path) &&
            !host::read_start(report.path, 1).empty() && !is_report(report.path)) {
            throw BadInput(fmt::format("{}: this is not an earlier report, and may be the data of "
                                       "a test that cannot be read:\n{}",
                                       report.path, unread->error));
        }
    }
}

expect::Result result_of(const TestOptions& options, const expect::Test& test,
                         const expect::Pupil& pupil) {
    if (pupil.name.empty()) {
        return options.update ? expect::record_test(test, options.requests)
                              : expect::try_test(test);
    }
    const std::string& program = pupil.programs[pupil.results.size()];
    return program.empty()
               ? expect::Result{pupil.name + " against " + test.path, expect::Verdict::missing,
                                "there is no program for this test\n" + pupil.remarks}
               : expect::try_test(test, program);
}

std::string result_text(const expect::Result& result, std::string_view details) {
    const std::string_view verdict = !result.held() ? "FAILED" : result.written ? "wrote" : "ok";
    return fmt::format("{:<7}{}\n{}", verdict, result.name, expect::indented(details, 7));
}

int run_tests(const TestOptions& options) {
    if (!options.marks.empty() && options.programs.empty()) {
        throw BadInput("--marks is for a class; give its folder with --programs");
    }
    std::vector<std::string> programs = options.programs;
    const std::vector<expect::Test> tests =
        options.update ? tests_to_record(options) : tests_to_try(options, programs);
    if (tests.empty()) {
        throw BadInput("there is no .expect file there; record one with --update PROGRAM");
    }
    require_safe_reports(options, programs, tests);
    // Without --programs, one pupil with no name has every result.
    std::vector<expect::Pupil> pupils =
        programs.empty() ? std::vector<expect::Pupil>(1) : find_class(options, programs, tests);
    const auto show = [&](const std::string& text) {
        (host::is_standard_output(options.junit) || host::is_standard_output(options.marks)
             ? host::write_message
             : host::write_output)(expect::printable(text));
    };

    std::ptrdiff_t passed = 0;
    for (expect::Pupil& pupil : pupils) {
        const bool sent_all = ranges::count(pupil.programs, "") == 0;
        show(programs.empty()
                 ? ""
                 : pupil.name + ":\n" + expect::indented(sent_all ? pupil.remarks : "", 7));
        for (const expect::Test& test : tests) {
            expect::Result result = result_of(options, test, pupil);
            const bool again = !programs.empty() && !result.held() && !pupil.results.empty() &&
                               pupil.results.back().details == result.details;
            show(result_text(result, again ? "as above" : result.details));
            passed += result.held() ? 1 : 0;
            pupil.results.push_back(std::move(result));
        }
        show(programs.empty() ? "" : "\n");
    }
    const std::vector<std::string> names = expect::short_names(tests);
    const std::ptrdiff_t failed = std::ssize(pupils) * std::ssize(tests) - passed;
    show(fmt::format("{}{} passed, {} failed\n",
                     programs.empty() ? "" : expect::marks_grid(names, pupils), passed, failed));
    if (!options.junit.empty()) {
        host::write_file(options.junit, expect::junit_report(pupils));
    }
    if (!options.marks.empty()) {
        host::write_file(options.marks, expect::marks_csv(names, pupils));
    }
    return failed == 0 ? 0 : 1;
}

/// An option for each item of expect::Requests. Each value is tried at once, before any run.
void add_request_options(options::Command& command, expect::Requests& requests) {
    const auto add = [&](const std::string& item, const std::string& value_name,
                         const std::string& help, void (*check)(const std::string&)) {
        command
            .option("--" + item, "With --update, " + help,
                    [&requests, item, check](const std::string& text) {
                        check(text);
                        requests[item] = text;
                    })
            .value_name(value_name);
    };
    add("numbers", "TOLERANCE",
        "allow printed numbers an error such as 0.01% or 0.005, or none if exact",
        [](const std::string& text) { expect::Tolerance::read(text == "exact" ? "0" : text); });
    add("spacing", "any|exact", "whether spaces and new lines may differ",
        [](const std::string& text) {
            options::Command::parse_choice(text, {"any", "exact"});
        });
    add("time", "BOUND",
        "allow 5% either way; or +50%, for at most that much more; or 'at most 6 s', any or exact",
        [](const std::string& text) {
            expect::TimeBound{}.recorded({}, text == "any" ? "" : text);
        });
    for (const std::string item : {"reads", "writes"}) {
        add(item, "BOUND", "likewise for each device's " + item, [](const std::string& text) {
            expect::CountBound{}.recorded({}, text == "any" ? "" : text);
        });
    }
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
    add_request_options(command, options.requests);
    command
        .list("--programs", options.programs,
              "Mark this program, or each file and folder in this folder, in place of a file's own")
        .value_name("PATH");
    command.file("--marks", options.marks, "With --programs, write the marks as CSV");
    command.file("--junit", options.junit, "Report as JUnit XML too");
    command.words_after_dashes(options.run_words);
    command.footer("A test changes no image and writes no file, whatever its options say.\n"
                   "Exit status: 0 all hold, 1 one does not, 2 bad usage or nothing to test.");
    command.action([&options] { return run_tests(options); });
}

} // namespace mercury::cli
