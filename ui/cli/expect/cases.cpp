#include "ui/cli/expect/cases.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <filesystem>
#include <fmt/format.h>

namespace mercury::cli::expect {
namespace {

namespace fs = std::filesystem;

constexpr const char* no_program = "(none)";

std::vector<std::string> words_of(const Invocation& invocation) {
    std::vector<std::string> words = invocation.options;
    for (const std::string& file : invocation.data) {
        words.insert(words.end(), {"--data", file});
    }
    words.emplace_back("--");
    words.insert(words.end(), invocation.program.begin(), invocation.program.end());
    return words;
}

/// Sorts the arguments of `mercury run` into program, data and options.
Invocation invocation_of(std::span<const options::GivenOption> arguments) {
    Invocation invocation;
    for (const options::GivenOption& given : arguments) {
        if (given.name == "PROGRAM" || given.name == "--data") {
            (given.name == "PROGRAM" ? invocation.program : invocation.data) = given.values;
        } else if (given.values.empty()) {
            invocation.options.push_back(given.name);
        } else {
            for (const std::string& value : given.values) {
                invocation.options.insert(invocation.options.end(), {given.name, value});
            }
        }
    }
    return invocation;
}

/// The `old` arguments, with each of the `given` ones in place of its namesake or after them.
Invocation merged(std::vector<options::GivenOption> old,
                  std::span<const options::GivenOption> given) {
    for (const options::GivenOption& each : given) {
        const auto namesake = ranges::find(old, each.name, &options::GivenOption::name);
        (namesake != old.end() ? *namesake : old.emplace_back()) = each;
    }
    return invocation_of(old);
}

/// For a file that names no program: NAME.mer serves NAME.expect, and NAME.ladder.expect too.
std::optional<std::string> program_beside(fs::path path) {
    while (path.has_extension()) {
        path.replace_extension();
        for (const job::FileEnding& ending : job::file_endings) {
            if (ending.language && host::file_exists(path.string().append(ending.text))) {
                return path.filename().string().append(ending.text);
            }
        }
    }
    return std::nullopt;
}

/// What the test says to run, with `stand_in` if it has no program. Throws BadInput if there is
/// neither.
std::vector<options::GivenOption> read_invocation(const Test& test, const std::string& stand_in,
                                                  RunOptions& into,
                                                  const options::PathChange& change = {}) {
    return job::naming_file(test.path, [&] {
        Invocation invocation = test.file.expectation().invocation;
        if (invocation.program.empty()) {
            invocation.program = {program_beside(test.path).value_or(stand_in)};
        }
        if (invocation.program.front().empty()) {
            throw BadInput("it names no program, and there is none of its name beside it");
        }
        return read_run_options(words_of(invocation), into, change);
    });
}

void set_run_options(Test& test, const std::string& stand_in) {
    read_invocation(test, stand_in, test.options, [&](const std::string& file) {
        return (fs::path(test.path).parent_path() / file).string();
    });
}

/// The machine time after which a program is taken to be endless. It is not host time, so that a
/// test gives the same result on every computer.
Duration limit_for(const Expectation& expected, bool recording) {
    const std::optional<TimeBound>& time = expected.times.front();
    return expected.limit.value_or(
        std::max<Duration>(time && !recording ? 0h : 24h, time ? endless_after(*time) : 0us));
}

/// Keeps the line ends of the file that is there, and its byte-order mark.
void write_expect_file(const std::string& path, std::string_view text) {
    const Bytes old = host::read_start(path, std::size_t{1} << 16);
    const std::string_view line_end = ranges::count(old, '\r') != 0 ? "\r\n" : "\n";
    std::string bytes(!old.empty() && old.front() >= 0xEF ? byte_order_mark : "");
    while (!text.empty()) {
        bytes.append(take_line(text)) += line_end;
    }
    host::write_file(path, bytes);
}

Result guarded(const Test& test, std::string name, const std::function<void(Result&)>& attempt) {
    Result result{std::move(name), Verdict::not_tested, test.error};
    try {
        if (test.error.empty()) {
            attempt(result);
        }
    } catch (const std::exception& error) {
        const bool untranslated = dynamic_cast<const NotTranslated*>(&error) != nullptr;
        result.verdict = untranslated ? Verdict::does_not_translate : Verdict::not_tested;
        result.details = error.what();
    }
    return result;
}

} // namespace

bool is_expect_file(const std::string& path) {
    return job::ending_of(path).use == job::FileUse::test;
}

std::string expect_file_beside(const std::string& program) {
    return fs::path(program).replace_extension(".expect").string();
}

Test load_test(const std::string& path, bool substituted) {
    Test test{path};
    try {
        test.file = ExpectFile(host::read_source(path));
        const std::string name = fs::path(path).filename().string();
        set_run_options(test, substituted ? name.substr(0, name.find('.', 1)) : "");
    } catch (const BadInput& error) {
        test.error = error.what();
    }
    return test;
}

Test test_to_record(const std::string& path, const std::vector<std::string>& words,
                    bool may_change_program) {
    // Links among the folders are followed, so that .. means what it says. A file keeps its name.
    const auto real_folder = [](const fs::path& of) {
        return fs::weakly_canonical(fs::absolute(of).parent_path());
    };
    RunOptions asked;
    std::vector<options::GivenOption> given =
        read_run_options(words, asked, [&](const std::string& name) {
            return (real_folder(name) / fs::path(name).filename())
                .lexically_proximate(real_folder(path))
                .string();
        });
    Test test{path};
    if (host::file_exists(path)) {
        test.file = ExpectFile(host::read_source(path));
        RunOptions had;
        const std::vector<options::GivenOption> old = read_invocation(test, no_program, had);
        const auto beside = [&](const std::string& file) {
            return (real_folder(path) / file).string();
        };
        const bool is_own = ranges::any_of(had.job.program, [&](const std::string& file) {
            return host::same_file(beside(file), words.front());
        });
        if (!is_own && !may_change_program && host::file_exists(beside(had.job.program.back()))) {
            throw BadInput(fmt::format("{}: this is the test of {}; give another name with --as",
                                       path, write_words(had.job.program)));
        }
        if (is_own && asked.job.program.size() == 1) { // The program's other files stay.
            given.erase(ranges::find(given, "PROGRAM", &options::GivenOption::name));
        }
        const Invocation invocation = merged(old, given);
        const std::vector<std::string> old_words = words_of(invocation_of(old));
        if (words_of(invocation) != old_words) {
            test.changes = fmt::format("run: {}, was {}\n", write_words(words_of(invocation)),
                                       write_words(old_words));
            test.file.set_invocation(invocation);
        }
    } else {
        test.file.set_invocation(invocation_of(given));
    }
    set_run_options(test, "");
    return test;
}

Result try_test(const Test& test, const std::string& substitute) {
    const std::string name = substitute.empty() ? test.path : substitute + " against " + test.path;
    return guarded(test, name, [&](Result& result) {
        RunOptions options = test.options;
        if (!substitute.empty()) {
            options.job.program.back() = substitute;
        }
        const Expectation& expected = test.file.expectation();
        const Record run = record_run(std::move(options), limit_for(expected, false));
        const Judgement judgement = judge(expected, run, Allowance::as_written);
        result.verdict = judgement.verdict;
        result.details = result.held() ? run.failed_checks : judgement.differences + run.warnings;
        if (judgement.only_cheaper && !substitute.empty()) {
            result.details += "It only cost less than the test allows. For upper limits, record "
                              "with --time, --reads and --writes, each with such as +10%.\n";
        }
        result.time = run.time.now;
    });
}

Result record_test(const Test& test, const Requests& requests) {
    return guarded(test, test.path, [&](Result& result) {
        const Expectation& before = test.file.expectation();
        const Record run = record_run(test.options, limit_for(before, true));
        ExpectFile file = test.file;
        file.set_results(run, requests);
        Expectation after = file.expectation();
        if (before.stop == "end" && (test.changes.empty() || run.stop != "limit")) {
            after.stop = "end"; // Or a broken program, or lost data, would become the right answer.
        }
        const Judgement judgement = judge(after, run, Allowance::as_written);
        result.verdict = judgement.verdict;
        result.time = run.time.now;
        if (!result.held() && result.verdict != Verdict::slow) {
            result.details = fmt::format(
                "{}{}Nothing was recorded. {}", judgement.differences, run.warnings,
                run.cut_off
                    ? "To record a part of the run, give --max-orders; for a longer run, put a "
                      "limit in the file."
                    : fmt::format("If the run is right, put 'stop {}' in the file.", run.stop));
            return;
        }
        result.written = file.text() != test.file.text() || !test.changes.empty();
        if (result.written) {
            write_expect_file(test.path, file.text());
            const std::string changes =
                test.changes + judge(before, run, Allowance::none).differences;
            result.details = !changes.empty()
                                 ? changes
                                 : fmt::format("recorded: stop {}, time {}\n{}", run.stop,
                                               write_time(run.time.now), run.messages);
            if (has_replaced_bytes(file.text())) {
                result.details += "What was not UTF-8 in its comments is now \uFFFD.\n";
            }
        }
        result.details +=
            result.held() ? "" : "an upper limit is kept, and is not met\n" + judgement.differences;
        result.details += run.warnings;
    });
}

} // namespace mercury::cli::expect
