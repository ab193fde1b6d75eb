// The requests by which the page is given its scenes.
#include "tests/ui/editors/dap/client.hpp"

using namespace mercury::testing;

TEST_CASE("every scene can be had of a blank machine, before any launch") {
    DapClient client;
    const Json scenes = client.ask("mercury/scenes")["scenes"];
    REQUIRE(scenes.size() >= 5);
    for (const Json& each : scenes) {
        Json asked{{"name", each["name"]}, {"width", 400}, {"height", 300}, {"blank", true}};
        const Json dark = client.ask("mercury/scene", asked);
        asked.update({{"light", true}, {"hints", false}});
        const Json light = client.ask("mercury/scene", asked);
        INFO(each.dump());
        CHECK((dark["ground"] == "#181e26ff" && light["ground"] == "#ffffffff"));
        CHECK((!dark["shapes"].empty() && dark["shapes"].size() == light["shapes"].size()));
        CHECK((!dark["hints"].empty() && light["hints"].empty()));
    }
}

TEST_CASE("a request for a scene is refused with its cause") {
    DapClient client;
    const auto refusal = [&](const Json& changes) {
        Json asked{{"name", "matrix"}, {"width", 400}, {"height", 300}};
        asked.update(changes);
        return client.refusal("mercury/scene", asked);
    };
    CHECK_THAT(refusal(Json::object()), has("launched"));
    client.enter("end\n");
    CHECK_THAT(refusal({{"name", "wheel"}}), has("no scene called 'wheel'"));
    CHECK_THAT(refusal({{"width", 1e9}}), has("width"));
    CHECK_THAT(refusal({{"pixel", 0}}), has("pixel"));
    CHECK_THAT(refusal({{"choices", {{"columns", "many"}}}}), has("columns"));
}
