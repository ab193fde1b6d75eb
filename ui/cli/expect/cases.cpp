#include "ui/cli/expect/cases.hpp"

#include "emu/support/ranges.hpp"
#include "ui/cli/expect/differences.hpp"
#include "ui/shared/host/files.hpp"

#include <filesystem>
#include <fmt/format.h>

namespace mercury::cli::expect {
namespace {

namespace fs = std::filesystem;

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
Invocation invocation_of(const std::vector<std::string>& words, options::PathChange change) {
    RunOptions read;
    Invocation invocation;
    for (const options::GivenOption& given : read_run_options(words, read, std::move(change))) {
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

/// For a file that names no program: NAME.mer serves NAME.expect, and NAME.ladder.expect too.
std::string program_beside(fs::path path) {
    while (path.has_extension()) {
        path.replace_extension();
        for (const char* ending : {".mer", ".pig", ".asm"}) {
            if (host::file_exists(path.string() + ending)) {
                return path.filename().string() + ending;
            }
        }
    }
    throw BadInput("it names no program, and there is none of its name beside it");
}

/// What the file at `path` says to run, with paths that start from the working folder.
RunOptions run_options_in(const std::string& path, Invocation invocation,
                          const std::string& substitute) {
    return job::naming_file(path, [&] {
        const fs::path folder = fs::path(path).parent_path();
        if (invocation.program.empty()) {
            invocation.program = {substitute.empty() ? program_beside(path) : substitute};
        }
        RunOptions options;
        read_run_options(words_of(invocation), options,
                         [&](const std::string& file) { return (folder / file).string(); });
        if (!substitute.empty()) {
            options.job.program.back() = substitute;
        }
        return options;
    });
}

/// The machine time after which a program is taken to be endless. It is not host time, so that a
/// test gives the same result on every computer.
Duration limit_for(const Expectation& expected, bool recording) {
    const std::optional<TimeBound>& time = expected.times.front();
    const Duration least = time && !recording ? 1h : 24h;
    return expected.limit.value_or(std::max(least, time ? 10 * time->time + time->leeway : 0us));
}

/// Runs the case, and writes the file if that changes it.
Result record_in(const std::string& path, ExpectFile file, const std::string& old_text,
                 std::string changes) {
    const Expectation before = file.expectation();
    const RunOptions options = run_options_in(path, before.invocation, "");
    Result result{path, false, "", options::input_paths(options.job, options.setup)};
    const Record run = record_run(options, limit_for(before, true));
    changes += differences(before, run, Allowance::none);
    if (run.endless) {
        result.details = changes + "Nothing was recorded. To record a part of the run, give "
                                   "--max-orders; for a longer run, put a limit in the file.\n";
        return result;
    }
    file.set_results(run);
    if (file.text() != old_text) {
        host::write_file(path, file.text());
        result.details = old_text.empty() || changes.empty()
                             ? fmt::format("recorded: stop {}, time {}\n{}", run.stop,
                                           write_time(run.time.now), run.messages)
                             : changes;
    }
    const std::string broken = differences(file.expectation(), run, Allowance::as_written);
    result.held = broken.empty();
    result.details += result.held ? "" : "an upper limit is kept, and is not met\n" + broken;
    return result;
}

Result guarded(const std::string& name, const std::function<void(Result&)>& attempt) {
    Result result{name};
    try {
        attempt(result);
    } catch (const std::exception& error) {
        result.details = error.what();
        result.details += result.details.ends_with('\n') ? "" : "\n";
    }
    return result;
}

} // namespace

bool is_expect_file(const std::string& path) {
    return job::has_ending(path, ".expect");
}

bool is_program_file(const std::string& path) {
    return job::language_named(path).has_value();
}

std::string expect_file_beside(const std::string& program) {
    return fs::path(program).replace_extension(".expect").string();
}

std::vector<std::string> files_under(const std::string& folder,
                                     bool (*wanted)(const std::string&)) {
    std::vector<std::string> found;
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
        std::error_code ignored; // A broken link is listed, and fails when it is read.
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (!entry->is_directory(ignored) && !entry->is_other(ignored) &&
                   wanted(entry->path().string())) {
            found.push_back(entry->path().string());
        }
    }
    ranges::sort(found);
    return found;
}

Result try_case(const std::string& path, const std::string& substitute) {
    return guarded(
        substitute.empty() ? path : substitute + " against " + path, [&](Result& result) {
            const Expectation expected = ExpectFile(host::read_source(path)).expectation();
            const RunOptions options = run_options_in(path, expected.invocation, substitute);
            result.inputs = options::input_paths(options.job, options.setup);
            result.details = differences(expected, record_run(options, limit_for(expected, false)),
                                         Allowance::as_written);
            result.held = result.details.empty();
        });
}

Result update_case(const std::string& path) {
    return guarded(path, [&](Result& result) {
        const Source source = host::read_source(path);
        const ExpectFile file(source);
        result = record_in(path, file, file.text(), "");
    });
}

Result record_case(const std::string& path, const std::vector<std::string>& words) {
    const bool exists = host::file_exists(path);
    ExpectFile file = exists ? ExpectFile(host::read_source(path)) : ExpectFile();
    const std::string old_text = exists ? file.text() : "";
    const std::vector<std::string> old_words = words_of(file.expectation().invocation);

    // Links among the folders are followed, so that .. means what it says. A file keeps its name.
    const auto real_folder = [](const fs::path& of) {
        return fs::weakly_canonical(fs::absolute(of).parent_path());
    };
    file.set_invocation(invocation_of(words, [&](const std::string& name) {
        return (real_folder(name) / fs::path(name).filename())
            .lexically_proximate(real_folder(path))
            .string();
    }));
    const std::vector<std::string> new_words = words_of(file.expectation().invocation);
    return record_in(
        path, file, old_text,
        exists && new_words != old_words
            ? fmt::format("run: {}, was {}\n", write_words(new_words), write_words(old_words))
            : "");
}

} // namespace mercury::cli::expect
