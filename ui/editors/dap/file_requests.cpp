// Our own requests that take files in and out: programs, tapes, images and save states.
#include "ui/editors/dap/file_requests.hpp"

#include "ui/editors/dap/requests.hpp"
#include "ui/shared/debugger/save_state.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/job/program_tape.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

Json list_images(Session& /*session*/, const Arguments& /*arguments*/) {
    Json images = Json::array({{{"name", "drum"}, {"title", "drum"}, {"ending", ".drum"}}});
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (!kind.image.magic.empty()) {
            images.push_back({{"name", kind.name},
                              {"title", kind.title},
                              {"ending", kind.image.ending},
                              {"option", kind.image.option}});
        }
    }
    return {{"images", std::move(images)}};
}

/// Part of the way through a native routine, a store may be half written. This is then the machine
/// as it stood before the routine.
Machine machine_between_orders(const debugger::Debugger& engine) {
    return engine.within_routine() ? debugger::decode_save_state(engine.save()).state.machine
                                   : engine.machine();
}

Bytes whole_drum(const Drum& drum) {
    running::DrumImage image;
    for (Sector sector; sector.value < Drum::sectors; sector = sector + 1) {
        image.push_back(drum.peek(sector));
    }
    return running::encode_drum_image(std::move(image));
}

/// As --drum-image leaves it: the sectors in which the program itself lies are not written.
Bytes drum_image_after_run(const debugger::Debugger& engine, File image) {
    job::MemoryFiles files;
    files.contents[image.name] = std::move(image.bytes);
    Machine unused;
    running::attach_drum_image(unused, engine.job(), image.name, files)
        ->flush(machine_between_orders(engine));
    return files.contents[image.name];
}

Bytes drum_bytes(Session& session, const Arguments& arguments) {
    if (arguments.flag("blank")) {
        return running::encode_drum_image(running::DrumImage(Drum::sectors, page_of_zeros()));
    }
    return arguments.has("onto")
               ? drum_image_after_run(session.engine(), session.paths.open(arguments["onto"]))
               : whole_drum(machine_between_orders(session.engine()).drum);
}

Bytes card_bytes(Session& session, const Arguments& arguments, const cards::CardKind& kind) {
    if (arguments.flag("blank")) {
        return kind.image.make(*kind.blank());
    }
    const Machine machine = machine_between_orders(session.engine());
    if (machine.card(kind.channel) == nullptr) {
        throw BadInput(fmt::format("this run has not used the {}", kind.title));
    }
    return kind.image.make(*machine.card(kind.channel));
}

Json save_file(Session& session, const Arguments& arguments) {
    const std::string what = arguments.text("what");
    if (what == "state") {
        return {{"bytes", to_base64(session.engine().save())}};
    }
    if (what == "tape") {
        const debugger::Output output = session.engine().output();
        TapeRows rows;
        for (const debugger::Punched& each : output.rows) {
            rows.push_back(each.row);
        }
        return {{"bytes", to_base64(rows)}, {"cut", output.rows_forgotten != 0}};
    }
    if (what == "drum") {
        return {{"bytes", to_base64(drum_bytes(session, arguments))}};
    }
    const cards::CardKind* kind = cards::find_card_kind(what);
    if (kind == nullptr || kind->image.magic.empty()) {
        throw BadInput("'what' must be state, tape, or a name that mercury/images gives");
    }
    return {{"bytes", to_base64(card_bytes(session, arguments, *kind))}};
}

/// A tape's text is only what a teleprinter makes of it, and so this says what else a client needs.
void describe_tape(Json& body, const job::JobInput& input, std::span<const TapeRow> rows) {
    job::JobInput as_text = input;
    as_text.data_rows.reset();
    const job::Job job(std::move(as_text));
    body["kind"] = "tape";
    body["holdsProgram"] =
        job::recognise_program(rows).has_value() || (job.runnable() && job.diagnostics().empty());
    if (input.data_rows && (!job.runnable() || *input.data_rows != job.data_tape())) {
        body["data"] = data_json(input);
    }
}

Json open_file(Session& session, const Arguments& arguments) {
    File file = session.paths.open(arguments["file"]);
    const job::FileKind kind = job::kind_of(file.bytes);
    if (kind == job::FileKind::save_state) {
        job::naming_file(file.name, [&] { const debugger::Debugger sound(file.bytes); });
        return {{"kind", "state"}};
    }
    if (kind == job::FileKind::drum_image) {
        job::naming_file(file.name, [&] { running::decode_drum_image(file.bytes); });
        return {{"kind", "drum"}};
    }
    for (const cards::CardKind& card : cards::card_kinds()) {
        if (kind == job::FileKind::card_image && card.image.magic == job::magic_of(file.bytes)) {
            job::naming_file(file.name, [&] { card.image.check(file.bytes); });
            return {{"kind", "card"}, {"card", card.name}};
        }
    }
    job::JobInput input;
    job::add_program_file(input, std::move(file.name), file.bytes);
    Json body = program_json(input.program.front(), input);
    body["kind"] = "text";
    if (kind == job::FileKind::tape_image) {
        describe_tape(body, input, file.bytes);
    }
    return body;
}

constexpr Request file_table[] = {
    {"mercury/images", list_images},
    {"mercury/save", save_file},
    {"mercury/open", open_file},
};

} // namespace

Json program_json(Source source, const job::JobInput& input) {
    if (!job::language_named(source.name)) {
        source.name += job::ending_for(input.language()).text;
    }
    return {{"name", source.name}, {"text", source.text}};
}

Json data_json(const job::JobInput& input) {
    if (input.data_rows) {
        return {{"name", input.data ? input.data->name : "data"},
                {"bytes", to_base64(*input.data_rows)}};
    }
    return input.data ? Json{{"name", input.data->name}, {"text", input.data->text}} : Json();
}

std::span<const Request> file_requests() {
    return file_table;
}

} // namespace mercury::editors::dap
