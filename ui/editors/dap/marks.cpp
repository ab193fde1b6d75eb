#include "ui/editors/dap/marks.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"

#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

constexpr std::size_t most_marks = 2'000;

int file_numbered(const std::string& path, const job::Job& job, const Shelf& shelf) {
    const std::vector<Source>& files = job.input().program;
    // The client may have been given the name with an ending added.
    const auto found = ranges::find_if(files, [&](const Source& each) {
        return shelf.same_file(each.name, path) ||
               (!job::language_named(each.name) && each.name == path.substr(0, path.rfind('.')));
    });
    if (found == files.end()) {
        throw BadInput("this file is no part of the program");
    }
    return static_cast<int>(found - files.begin());
}

debugger::Trigger trigger_for(const Mark& mark, const job::Job& job, const Machine& machine,
                              const Shelf& shelf) {
    switch (mark.kind) {
    case Mark::Kind::line:
        return debugger::AtLine{{file_numbered(mark.what, job, shelf), mark.number, 0}};
    case Mark::Kind::order:
        return debugger::AtOrder{MediumAddress{parse_reference(mark.what) + mark.number}};
    case Mark::Kind::value:
        return debugger::OnChange{debugger::parse_place(mark.what, job, machine), mark.what};
    default:
        return debugger::OnTransfer{};
    }
}

/// Where marks are placed: in a run, or before there is one in a file's own translation.
class Ground {
public:
    Ground(debugger::Debugger* engine, const Shelf& shelf, int first_line)
        : engine_(engine), shelf_(shelf), first_line_(first_line) {}

    void try_file(const std::string& path) {
        try {
            const Json arguments{{"program", path}};
            job_ = Launch(Arguments(arguments), shelf_).job;
        } catch (const BadInput&) {
            // The launch may yet bring its text.
        }
    }

    /// The engine's number, and what to tell the client.
    std::pair<int, Json> place(const Mark& mark, int id) {
        Json told{{"id", id}, {"verified", true}};
        int line = mark.number;
        int number = 0;
        try {
            const debugger::Breakpoint placed = add(mark);
            number = engine_ != nullptr ? placed.number : 0;
            if (const auto* at = std::get_if<debugger::AtLine>(&placed.trigger)) {
                line = at->position.line;
            }
        } catch (const BadInput& error) {
            told["verified"] = false;
            told["message"] = error.what();
        }
        if (mark.kind == Mark::Kind::line) {
            told["line"] = line - 1 + first_line_;
        }
        return {number, std::move(told)};
    }

private:
    debugger::Breakpoint add(const Mark& mark) {
        if (engine_ != nullptr) {
            return engine_->breakpoints().add(
                trigger_for(mark, engine_->job(), engine_->machine(), shelf_), mark.condition);
        }
        if (job_ == nullptr || !job_->runnable()) {
            throw BadInput("no program is being debugged");
        }
        return debugger::Breakpoints(*job_).add(debugger::AtLine{{0, mark.number, 0}},
                                                mark.condition);
    }

    debugger::Debugger* engine_;
    const Shelf& shelf_;
    int first_line_;
    std::shared_ptr<const job::Job> job_;
};

} // namespace

Json Marks::replace(Mark::Kind kind, const std::string& path, std::vector<Mark> marks,
                    debugger::Debugger* engine, const Shelf& shelf, int first_line) {
    const auto replaced = [&](const Kept& each) {
        return each.mark.kind == kind &&
               (kind != Mark::Kind::line || shelf.same_path(each.mark.what, path));
    };
    const auto going = static_cast<std::size_t>(ranges::count_if(kept_, replaced));
    if (kept_.size() - going + marks.size() > most_marks) {
        throw BadInput(fmt::format("there can be at most {} breakpoints", most_marks));
    }
    for (const Kept& each : kept_) {
        if (replaced(each) && each.number != 0 && engine != nullptr) {
            engine->breakpoints().remove(each.number);
        }
    }
    std::erase_if(kept_, replaced);

    Ground ground(engine, shelf, first_line);
    if (engine == nullptr && kind == Mark::Kind::line && !marks.empty()) {
        ground.try_file(path);
    }
    Json all = Json::array();
    for (Mark& mark : marks) {
        auto [number, told] = ground.place(mark, ++last_id_);
        all.push_back(told);
        kept_.push_back({std::move(mark), last_id_, number, std::move(told)});
    }
    return all;
}

std::vector<Json> Marks::place_all(debugger::Debugger* engine, const Shelf& shelf, int first_line) {
    Ground ground(engine, shelf, first_line);
    std::vector<Json> changed;
    for (Kept& each : kept_) {
        auto [number, told] = ground.place(each.mark, each.id);
        each.number = number;
        if (told != each.told) {
            each.told = told;
            changed.push_back(std::move(told));
        }
    }
    return changed;
}

const Marks::Kept* Marks::find(int number) const {
    const auto found = ranges::find(kept_, number, &Kept::number);
    return number != 0 && found != kept_.end() ? &*found : nullptr;
}

std::optional<int> Marks::id_of(int number) const {
    const Kept* kept = find(number);
    return kept != nullptr ? std::optional(kept->id) : std::nullopt;
}

std::string_view Marks::reason_for(int number) const {
    constexpr std::array reasons{"breakpoint", "instruction breakpoint", "data breakpoint",
                                 "transfer"};
    const Kept* kept = find(number);
    return kept != nullptr ? reasons.at(static_cast<std::size_t>(kept->mark.kind)) : "step";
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
