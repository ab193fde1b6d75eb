#include "ui/editors/dap/launch.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::editors::dap {
namespace {

std::string one_of(const Arguments& arguments, const char* name,
                   const std::vector<std::string>& words) {
    std::string word = arguments.text(name, words.front());
    if (ranges::find(words, word) == words.end()) {
        throw BadInput(fmt::format("'{}' must be one of: {}", name, fmt::join(words, ", ")));
    }
    return word;
}

/// The machine has copies of its images, so that a run which is taken back has changed nothing.
std::string copy_in(File file, job::MemoryFiles& copies) {
    while (copies.contents.contains(file.name)) {
        file.name += " (another)";
    }
    copies.contents[file.name] = std::move(file.bytes);
    return file.name;
}

std::vector<std::string> card_option(const cards::CardOption& option, const Arguments& given,
                                     const ClientPaths& paths, job::MemoryFiles& copies) {
    using ValueKind = cards::CardOption::ValueKind;
    const std::string key(option.name);
    switch (option.value_kind) {
    case ValueKind::number:
        return {std::to_string(given.whole(key.c_str(), option.least, option.most))};
    case ValueKind::word:
        return {one_of(given, key.c_str(), option.words)};
    case ValueKind::name:
        return {given.text(key.c_str())};
    default:
        std::vector<std::string> names;
        for (const Json& file : given.list(key.c_str())) {
            names.push_back(file.is_string() ? paths.path_of(file.get<std::string>())
                                             : copy_in(paths.open(file), copies));
        }
        return names;
    }
}

cards::CardOptions card_options(const Arguments& given, const ClientPaths& paths,
                                job::MemoryFiles& copies) {
    cards::CardOptions options;
    for (const cards::CardKind& kind : cards::card_kinds()) {
        for (const cards::CardOption& option : kind.options) {
            if (const std::string key(option.name); given.has(key.c_str())) {
                options[key] = card_option(option, given, paths, copies);
            }
        }
    }
    for (const auto& item : given.json().items()) {
        if (!options.contains(item.key())) {
            throw BadInput(fmt::format("no card takes the option '{}'", item.key()));
        }
    }
    return options;
}

} // namespace

Launch::Launch(const Arguments& arguments, ClientPaths paths) {
    if (arguments.has("cwd")) {
        paths.folder = paths.path_of(arguments.text("cwd"));
    }
    // A form in an editor leaves an empty string where nothing was chosen.
    const auto chosen = [&arguments](const char* name) {
        return arguments.has(name) && arguments[name] != Json("");
    };
    const auto copies = std::make_shared<job::MemoryFiles>(paths.files);
    setup.files = copies;
    setup.backing = one_of(arguments, "backing", cards::backing_names());
    setup.hand_switches = to_short(arguments.number("switches", 0, short_mask, 0));
    setup.cards = card_options(arguments.object("cards"), paths, *copies);
    if (chosen("drum") && chosen("program")) {
        setup.drum_image = copy_in(paths.open(arguments["drum"]), *copies);
    }

    job::JobInput input;
    const std::span<const Json> program =
        arguments.list(chosen("drum") && !chosen("program") ? "drum" : "program");
    if (program.empty() || program.front() == Json("")) {
        throw BadInput("'program' must name the file to run");
    }
    for (const Json& each : program) {
        File file = paths.open(each);
        const job::FileKind kind = job::kind_of(file.bytes);
        if (kind == job::FileKind::save_state && program.size() == 1) {
            saved = std::move(file);
            return;
        }
        on_disk = file.on_disk && kind == job::FileKind::other;
        if (program.size() == 1 && (kind == job::FileKind::drum_image || !chosen("program"))) {
            input = job::boot_input(file.name, job::naming_file(file.name, [&] {
                                        return running::decode_drum_image(file.bytes);
                                    }));
        } else {
            job::add_program_file(input, std::move(file.name), file.bytes);
        }
    }
    if (arguments.flag("check") && arguments.flag("unchecked")) {
        throw BadInput("set 'check' or 'unchecked', but not both");
    }
    input.checking = arguments.flag("check")       ? autocode::Checking::fault
                     : arguments.flag("unchecked") ? autocode::Checking::off
                                                   : autocode::Checking::warn;
    input.period_data = arguments.flag("periodData");
    if (chosen("data")) {
        File file = paths.open(arguments["data"]);
        job::set_data_file(input, std::move(file.name), std::move(file.bytes));
    }
    job = std::make_shared<const job::Job>(std::move(input));
}

void Launch::require_runnable() const {
    for (const Diagnostic& each : job->diagnostics()) {
        if (each.severity == Severity::error) {
            const std::string words = job->render({each});
            throw BadInput(words.substr(0, words.find('\n')));
        }
    }
}

} // namespace mercury::editors::dap
