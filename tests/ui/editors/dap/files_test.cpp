// Images and tapes, as they go in and out of the adapter.
#include "tests/support/running.hpp"
#include "tests/ui/editors/dap/client.hpp"
#include "ui/editors/dap/arguments.hpp"

namespace mercury::testing {
namespace {

Json file_of_bytes(std::string_view bytes) {
    return {{"name", "kept"}, {"bytes", editors::dap::to_base64(job::as_bytes(bytes))}};
}

TEST_CASE("each image is left as the command line leaves it") {
    const std::map<std::string, std::string> programs{
        {"drum", "x → 0\nφ6(9) x0, 1\nx0 ≈ x0 + 1\nφ7(9) x0, 1\nprint (x0) 1, 0\n"},
        {"ladder", "x → 31\nφ30(9) x0\nx0 ≈ x0 + 1\nφ31(9) x0\nprint (x0) 1, 0\n"},
        {"floppy", "x → 0\nφ40(7, 0) x0, 1\nx0 ≈ x0 + 1\nφ41(7, 0) x0, 1\nprint (x0) 1, 0\n"}};
    DapClient client;
    const Json kinds = client.ask("mercury/images")["images"];
    CHECK(kinds.size() == programs.size());
    for (const Json& kind : kinds) {
        const std::string name = kind["name"];
        const std::string option = kind.value("option", "drum-image");
        INFO(name);
        Json image{
            {"name", "kept"},
            {"bytes", client.ask("mercury/save", {{"what", name}, {"blank", true}})["bytes"]}};
        const Scratch scratch;
        if (name == "floppy") {
            shell("mercury floppy format " + scratch.path("kept"));
        }
        for (const char* count : {" 1  ", " 2  "}) {
            Json launch =
                name == "drum" ? Json{{"drum", image}} : Json{{"cards", {{option, image}}}};
            launch["stopOnEntry"] = false;
            client.enter_page(programs.at(name), launch);
            CHECK(client.paper == count);
            image["bytes"] = client.ask("mercury/save", {{"what", name}, {"onto", image}})["bytes"];
            shell("mercury run " + scratch.write("p.mer", programs.at(name)) + " --" + option +
                  " " + scratch.path("kept"));
            CHECK((image == file_of_bytes(scratch.read("kept"))));
        }
        const Json found = client.ask("mercury/open", {{"file", image}});
        CHECK(found.value("card", found["kind"]) == name);
        CHECK_THAT(client.refusal("mercury/open",
                                  {{"file", file_of_bytes(scratch.read("kept").substr(0, 20))}}),
                   has("kept: "));
    }
    CHECK_THAT(client.refusal("mercury/save", {{"what", "ladder"}}), has("not used"));
    CHECK_THAT(client.refusal("mercury/save", {{"what", "access"}}), has("'what' must be"));
}

TEST_CASE("the punched tape is that of --punch, and is known not to be a program") {
    constexpr std::string_view program = "print (π) 1, 4\nnewline\n";
    const Scratch scratch;
    shell("mercury run " + scratch.write("p.mer", program) + " --punch " + scratch.path("out"));
    DapClient client;
    client.enter_page(program, {{"stopOnEntry", false}});
    const Json punched = file_of_bytes(scratch.read("out"));
    CHECK(client.ask("mercury/save", {{"what", "tape"}}) ==
          Json{{"bytes", punched["bytes"]}, {"cut", false}});
    CHECK(client.ask("mercury/open", {{"file", punched}})["holdsProgram"] == false);

    shell("mercury tape punch " + scratch.path("p.mer") + " " + scratch.path("program"));
    CHECK(client.ask("mercury/open",
                     {{"file", file_of_bytes(scratch.read("program"))}})["holdsProgram"] == true);
}

} // namespace
} // namespace mercury::testing
