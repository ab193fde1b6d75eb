#include "tests/fuzz/driver/targets.hpp"

#include "autocode/port/access_porter.hpp"
#include "devices/access/contents.hpp"
#include "devices/access/library.hpp"
#include "devices/floppy/files.hpp"
#include "devices/floppy/floppy_card.hpp"
#include "devices/floppy/image.hpp"
#include "devices/ladder/image.hpp"
#include "emu/fault.hpp"
#include "emu/languages/sector_listing.hpp"
#include "emu/tools/envelope.hpp"
#include "ui/editors/dap/adapter.hpp"
#include "ui/editors/framing.hpp"
#include "ui/editors/lsp/server.hpp"
#include "ui/shared/debugger/condition.hpp"
#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/debugger/save_state.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/job/text_decoding.hpp"
#include "ui/shared/prompt/entries.hpp"
#include "ui/shared/running/drum_image.hpp"
#include "ui/shared/running/reports.hpp"

#include <nlohmann/json.hpp>
#include <zlib.h>

namespace mercury::testing {
namespace {

using Use = std::function<void(FuzzInput)>;

/// A program that leaves something in every card, for the machines that are then damaged.
constexpr std::string_view busy_program = R"(x -> 63
i = 0(1)63
xi = i + 1
repeat
1) j = 1(1)3
F7(40j) x0, 50
F1(39, a, 16)
F2(a, k, 20)
F30(j) x0
F41(2, 900j) x0, 60
F40(2, 900) x0, 60
print(x1) 2, 1
repeat
jump 1
)";

void run_briefly(const job::Job& job, Machine& machine) {
    autocode::CheckRecord record;
    const std::unique_ptr<autocode::Checker> checker = job.checker(record);
    const Budget budget{2'000, machine.clock.now + 20s};
    if (checker) {
        checker->before_run(machine);
    }
    const Stop stop = checker ? run(machine, budget, checker->traps(), nullptr, checker->probe())
                              : run(machine, budget, job.traps());
    job.render(job.explain(stop, machine));
    job.describe(machine, stop.at);
    if (checker) {
        checker->before_run(machine);
    }
    for (const Notice& notice : machine.outbox.notices) {
        job.explain(notice);
    }
}

void try_job(job::JobInput input) {
    input.checking = autocode::Checking::fault;
    const job::Job job(std::move(input));
    if (!job.runnable()) {
        throw BadInput(job.render(job.diagnostics()));
    }
    running::Installation installation(job, {});
    run_briefly(job, installation.machine);
}

Use program_named(const std::string& name) {
    return [name](FuzzInput input) { try_job({{job::decode_source(name, input)}}); };
}

Use data_tapes() {
    return [](FuzzInput input) {
        job::JobInput job{{{"p.mer", "1) read(x)\nprint(x) 3, 9\nread(y)\nread(i)\njump 1\n"}}};
        job::set_data_file(job, "data", {input.begin(), input.end()});
        job.period_data = input.size() % 2 == 1;
        try_job(std::move(job));
    };
}

Use program_tapes() {
    return [](FuzzInput input) {
        Bytes rows(input.begin(), input.end());
        for (std::uint8_t& row : rows) {
            row &= tape_code::mask;
        }
        job::JobInput job;
        job::add_program_file(job, "tape", rows);
        try_job(std::move(job));
    };
}

Use sector_listings() {
    return [](FuzzInput input) {
        const Source source = job::decode_source("s5", input);
        const SectorListings read = read_sector_listings({&source, 1});
        if (has_errors(read.diagnostics)) {
            throw BadInput(render(read.diagnostics.front(), {&source, 1}));
        }
        for (const auto& [sector, page] : read.sectors) {
            const Source listed{"s", list_sector(sector, page)};
            if (read_sector_listings({&listed, 1}).sectors.at(sector) != page) {
                throw std::logic_error("a listing does not read back");
            }
        }
    };
}

/// The servers answer every message, but an answer that owns to a failure is a finding.
void require_no_failure(const std::vector<std::string>& replies) {
    for (const std::string& reply : replies) {
        if (reply.find("\"code\":-32603") != reply.npos ||
            reply.find("Mercury has failed") != reply.npos) {
            throw std::logic_error(reply);
        }
    }
}

/// A message to a line. The input goes through the framing too, as it stands.
template <class Server>
Use messages() {
    return [](FuzzInput input) {
        const std::string text(input.begin(), input.end());
        editors::FrameDecoder().feed(text);
        Server server;
        for (const std::string_view line : split_lines(text)) {
            if (line.find("mercury/compare") != line.npos) { // It may take seconds.
                continue;
            }
            require_no_failure(server.receive(line));
            if constexpr (requires { server.advance(); }) {
                require_no_failure(server.advance());
            }
        }
    };
}

/// The input is a document, which is opened in each language and asked everything.
Use edited_texts() {
    return [](FuzzInput input) {
        using Json = nlohmann::json;
        editors::LanguageServer server;
        const auto send = [&server](const Json& message) {
            require_no_failure(
                server.receive(message.dump(-1, ' ', false, Json::error_handler_t::replace)));
        };
        const auto place = [](std::size_t line, std::size_t character) {
            return Json{{"line", line}, {"character", character}};
        };
        const Json capabilities{{"workspace", {{"applyEdit", true}}}};
        send({{"id", 1}, {"method", "initialize"}, {"params", {{"capabilities", capabilities}}}});
        const std::string text(input.begin(), input.end());
        const std::size_t line = text.size() % (split_lines(text).size() + 1);
        for (const char* name : {"a.mer", "a.asm", "a.pig"}) {
            const Json params{{"textDocument", {{"uri", name}, {"version", 1}, {"text", text}}},
                              {"position", place(line, text.size() % 13)},
                              {"range", {{"start", place(0, 0)}, {"end", place(9999, 0)}}}};
            send({{"method", "textDocument/didOpen"}, {"params", params}});
            for (const std::string method :
                 {"hover", "completion", "definition", "references", "documentSymbol",
                  "semanticTokens/full", "codeAction"}) {
                send({{"id", 2}, {"method", "textDocument/" + method}, {"params", params}});
            }
        }
    };
}

Use typed_lines() {
    return [](FuzzInput input) {
        const Source typed = job::decode_source("typed", input);
        const auto job = job::Job("x -> 9\n");
        const Machine machine = running::Installation(job, {}).machine;
        prompt::Entries entries(autocode::Checking::fault);
        for (const std::string_view line : split_lines(typed.text)) {
            entries.take(std::string(line));
            try {
                debugger::Condition(line, job).holds(job, machine);
            } catch (const BadInput&) {
                // The prompt and the debugger are offered every line, and few suit both.
            }
        }
        if (entries.unfinished()) {
            entries.give_up();
        }
    };
}

Use templates() {
    return [](FuzzInput input) { access::load_template(job::decode_source("t.template", input)); };
}

Use ports() {
    return [target = access::built_in_template("ladder")](FuzzInput input) {
        const Source source = job::decode_source("p.mer", input);
        if (has_errors(autocode::port({&source, 1}, target).diagnostics)) {
            throw BadInput("it cannot be ported");
        }
    };
}

Use contents() {
    return [family = access::built_in_template("tape")](FuzzInput input) {
        access::read_contents(job::decode_source("contents", input), family);
    };
}

/// Random bits in core, run with the native routines and every card within reach.
Use random_core() {
    const auto job = std::make_shared<job::Job>(busy_program);
    Machine started = running::Installation(*job, {}).machine;
    run(started, {300}, job->traps());
    return [job, started](FuzzInput input) {
        Machine machine = started;
        for (std::size_t at = 0; at + 1 < input.size(); at += 2) {
            machine.core.set(first_short(autocode::chapter_start) + static_cast<int>(at / 2),
                             to_short(input[at] << 8 | input[at + 1]));
        }
        machine.registers.control = autocode::chapter_start;
        run_briefly(*job, machine);
    };
}

/// A stored file is too large, and too well guarded by its checksum, to be made up from nothing. So
/// the input is a list of changes to a sound one, in fours: three bytes of place and one of value.
class Patcher {
public:
    explicit Patcher(FuzzInput sample) : sample_(sample.begin(), sample.end()) {
        // The middle of a long, even run of numbers is not worth changing.
        constexpr std::size_t word = 8;
        constexpr int worthwhile = 24;
        int run = 0;
        for (std::size_t at = 0; at < sample_.size(); ++at) {
            run = at >= word && sample_[at] == sample_[at - word] ? run + 1 : 0;
            if (run < worthwhile) {
                places_.push_back(at);
            }
        }
    }

    Bytes patched(FuzzInput changes) const {
        Bytes bytes = sample_;
        for (; changes.size() >= 4; changes = changes.subspan(4)) {
            const auto place =
                static_cast<std::size_t>(changes[0] | changes[1] << 8 | changes[2] << 16);
            bytes[places_[place % places_.size()]] = changes[3];
        }
        return bytes;
    }

private:
    Bytes sample_;
    std::vector<std::size_t> places_;
};

Use changes_within(const Format& format, const Bytes& sample, const Use& open) {
    return [format, open, patcher = Patcher(unseal(format, sample).payload)](FuzzInput input) {
        open(seal(format, patcher.patched(input)));
    };
}

Use drum_images() {
    const Bytes sample =
        running::encode_drum_image(running::DrumImage(Drum::sectors, page_of_zeros()));
    return changes_within(job::drum_format, sample, running::decode_drum_image);
}

Use ladder_images() {
    const Bytes sample = host::read_file("tests/fixtures/ladder-v1.img", job::largest_text);
    return changes_within(ladder::image_format, sample,
                          [](FuzzInput image) { ladder::save_image(ladder::load_image(image)); });
}

// A save state is compressed, and changes made to that would never get past zlib.
constexpr Format state_format = job::save_format;

Bytes unpack_state(const Bytes& state) {
    std::uint32_t size = 0;
    Bytes packed;
    Archive(unseal(state_format, state).payload)(size, packed);
    Bytes plain(size);
    uLongf room = size;
    uncompress(plain.data(), &room, packed.data(), packed.size());
    return plain;
}

Bytes pack_state(const Bytes& plain) {
    auto size = static_cast<std::uint32_t>(plain.size());
    uLongf room = compressBound(size);
    Bytes packed(room);
    compress2(packed.data(), &room, plain.data(), size, Z_NO_COMPRESSION);
    packed.resize(room);
    Archive archive;
    archive(size, packed);
    return seal(state_format, archive.take());
}

Use save_states() {
    running::Setup setup;
    setup.backing = "floppy";
    const auto job =
        std::make_shared<job::Job>(std::string(busy_program) + "template tape\nmoveh F\n");
    debugger::Debugger saved(job, setup);
    saved.travel(3s);
    return [patcher = Patcher(unpack_state(saved.save()))](FuzzInput input) {
        debugger::Debugger loaded(pack_state(patcher.patched(input)));
        loaded.job().render({{Severity::note, loaded.position(), ""}});
        Machine machine = loaded.machine();
        run_briefly(loaded.job(), machine);
        running::statistics_json(machine, {});
        loaded.perform(debugger::Motion::order);
        loaded.perform(debugger::Motion::order, debugger::Way::backwards);
    };
}

Use floppy_images() {
    const floppy::Disk blank;
    const Bytes sample = floppy::to_image(
        floppy::with_file(floppy::with_file(blank, 1, Bytes(40'000, 1)), 9, Bytes(700, 2)));
    return [patcher = Patcher(sample)](FuzzInput input) {
        // The first look finds the cylinders' checks wrong; writing the disk out again mends those,
        // and leaves the damage to its structure.
        const floppy::Inspection found = floppy::inspect_image(patcher.patched(input));
        for (const floppy::FileSummary& file : found.survey.files) {
            floppy::extract(found.disk, found.survey, file);
        }
        const floppy::Disk disk = floppy::from_image(floppy::to_image(found.disk));
        floppy::without_file(floppy::with_file(disk, 3, Bytes(3'000, 3)), 1);
    };
}

constexpr std::pair<std::string_view, Use (*)()> makers[] = {
    {"autocode", [] { return program_named("p.mer"); }},
    {"written-form", [] { return program_named("p.asm"); }},
    {"ferranti-form", [] { return program_named("p.pig"); }},
    {"program-tape", program_tapes},
    {"sector-listing", sector_listings},
    {"lsp", messages<editors::LanguageServer>},
    {"lsp-text", edited_texts},
    {"dap", messages<editors::DebugAdapter>},
    {"data", data_tapes},
    {"prompts", typed_lines},
    {"template", templates},
    {"contents", contents},
    {"port", ports},
    {"core", random_core},
    {"drum-image", drum_images},
    {"ladder-image", ladder_images},
    {"floppy-image", floppy_images},
    {"save-state", save_states},
};

} // namespace

std::vector<std::string_view> fuzz_target_names() {
    std::vector<std::string_view> names;
    for (const auto& maker : makers) {
        names.push_back(maker.first);
    }
    return names;
}

FuzzTarget make_fuzz_target(std::string_view name) {
    for (const auto& [known, make] : makers) {
        if (known == name) {
            return [use = make()](FuzzInput input) {
                try {
                    use(input);
                } catch (const BadInput&) {
                    return false;
                }
                return true;
            };
        }
    }
    throw BadInput("there is no fuzz target named '" + std::string(name) + "'");
}

} // namespace mercury::testing
