#include "ui/editors/dap/client_breakpoints.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"

#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

constexpr std::size_t most_marks = 2'000;

int file_numbered(const std::string& path, const job::Job& job, const ClientPaths& paths) {
    const std::vector<Source>& files = job.input().program;
    // The client may have been given the name with an ending added.
    const auto found = ranges::find_if(files, [&](const Source& each) {
        return paths.same_file(each.name, path) ||
               (!job::language_named(each.name) && each.name == path.substr(0, path.rfind('.')));
    });
    if (found == files.end()) {
        throw BadInput("this file is no part of the program");
    }
    return static_cast<int>(found - files.begin());
}

debugger::Trigger trigger_for(const ClientBreakpoint& breakpoint, const job::Job& job,
                              const Machine& machine, const ClientPaths& paths) {
    switch (breakpoint.kind) {
    case ClientBreakpoint::Kind::line:
        return debugger::AtLine{{file_numbered(breakpoint.what, job, paths), breakpoint.number, 0}};
    case ClientBreakpoint::Kind::order:
        return debugger::AtOrder{
            MediumAddress{parse_reference(breakpoint.what) + breakpoint.number}};
    case ClientBreakpoint::Kind::value:
        return debugger::OnChange{debugger::parse_place(breakpoint.what, job, machine),
                                  breakpoint.what};
    default:
        return debugger::OnTransfer{};
    }
}

/// Where marks are placed: in a run, or before there is one in a file's own translation.
class BreakpointTarget {
public:
    BreakpointTarget(debugger::Debugger* engine, const ClientPaths& paths, int first_line)
        : engine_(engine), paths_(paths), first_line_(first_line) {}

    void try_file(const std::string& path) {
        try {
            const Json arguments{{"program", path}};
            job_ = Launch(Arguments(arguments), paths_).job;
        } catch (const BadInput&) {
            // The launch may yet bring its text.
        }
    }

    /// The engine's number, and what to tell the client.
    std::pair<int, Json> place(const ClientBreakpoint& breakpoint, int id) {
        Json told{{"id", id}, {"verified", true}};
        int line = breakpoint.number;
        int number = 0;
        try {
            const debugger::Breakpoint placed = add(breakpoint);
            number = engine_ != nullptr ? placed.number : 0;
            if (const auto* at = std::get_if<debugger::AtLine>(&placed.trigger)) {
                line = at->position.line;
            }
        } catch (const BadInput& error) {
            told["verified"] = false;
            told["message"] = error.what();
        }
        if (breakpoint.kind == ClientBreakpoint::Kind::line) {
            told["line"] = line - 1 + first_line_;
        }
        return {number, std::move(told)};
    }

private:
    debugger::Breakpoint add(const ClientBreakpoint& breakpoint) {
        if (engine_ != nullptr) {
            return engine_->breakpoints().add(
                trigger_for(breakpoint, engine_->job(), engine_->machine(), paths_),
                breakpoint.condition);
        }
        if (job_ == nullptr || !job_->runnable()) {
            throw BadInput("no program is being debugged");
        }
        return debugger::Breakpoints(*job_).add(debugger::AtLine{{0, breakpoint.number, 0}},
                                                breakpoint.condition);
    }

    debugger::Debugger* engine_;
    const ClientPaths& paths_;
    int first_line_;
    std::shared_ptr<const job::Job> job_;
};

} // namespace

Json ClientBreakpoints::replace(ClientBreakpoint::Kind kind, const std::string& path,
                                std::vector<ClientBreakpoint> breakpoints,
                                debugger::Debugger* engine, const ClientPaths& paths,
                                int first_line) {
    const auto replaced = [&](const Entry& each) {
        return each.breakpoint.kind == kind && (kind != ClientBreakpoint::Kind::line ||
                                                paths.same_path(each.breakpoint.what, path));
    };
    const auto going = static_cast<std::size_t>(ranges::count_if(entries_, replaced));
    if (entries_.size() - going + breakpoints.size() > most_marks) {
        throw BadInput(fmt::format("there can be at most {} breakpoints", most_marks));
    }
    for (const Entry& each : entries_) {
        if (replaced(each) && each.number != 0 && engine != nullptr) {
            engine->breakpoints().remove(each.number);
        }
    }
    std::erase_if(entries_, replaced);

    BreakpointTarget target(engine, paths, first_line);
    if (engine == nullptr && kind == ClientBreakpoint::Kind::line && !breakpoints.empty()) {
        target.try_file(path);
    }
    Json all = Json::array();
    for (ClientBreakpoint& breakpoint : breakpoints) {
        auto [number, told] = target.place(breakpoint, ++last_id_);
        all.push_back(told);
        entries_.push_back({std::move(breakpoint), last_id_, number, std::move(told)});
    }
    return all;
}

std::vector<Json> ClientBreakpoints::place_all(debugger::Debugger* engine, const ClientPaths& paths,
                                               int first_line) {
    BreakpointTarget target(engine, paths, first_line);
    std::vector<Json> changed;
    for (Entry& each : entries_) {
        auto [number, told] = target.place(each.breakpoint, each.id);
        each.number = number;
        if (told != each.told) {
            each.told = told;
            changed.push_back(std::move(told));
        }
    }
    return changed;
}

const ClientBreakpoints::Entry* ClientBreakpoints::find(int number) const {
    const auto found = ranges::find(entries_, number, &Entry::number);
    return number != 0 && found != entries_.end() ? &*found : nullptr;
}

std::optional<int> ClientBreakpoints::id_of(int number) const {
    const Entry* kept = find(number);
    return kept != nullptr ? std::optional(kept->id) : std::nullopt;
}

std::string_view ClientBreakpoints::reason_for(int number) const {
    constexpr std::array reasons{"breakpoint", "instruction breakpoint", "data breakpoint",
                                 "transfer"};
    const Entry* kept = find(number);
    return kept != nullptr ? reasons.at(static_cast<std::size_t>(kept->breakpoint.kind)) : "step";
}

int parse_reference(const std::string& reference) {
    const bool hexadecimal = reference.starts_with("0x");
    const auto address = hexadecimal ? number_in<std::int16_t>(reference.substr(2), 16)
                                     : number_in<std::int16_t>(reference);
    if (!address) {
        throw BadInput(fmt::format("'{:.40}' is not the address of an order", reference));
    }
    return *address;
}

std::string reference_to(int address) {
    return address < 0 ? std::to_string(address) : fmt::format("0x{:03x}", address);
}

} // namespace mercury::editors::dap
