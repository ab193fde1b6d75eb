// --profile, --costliest and --transfers, as typed.
#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

constexpr std::string_view just_too_slow =
    "x → 63\nφ1(-1, a, 16)\nk = 1(1)50\nφ2(a, i, 32)\nj = 0(1)19\ny = y + x(i+j)\nrepeat\nrepeat\n"
    "end\n";

} // namespace

TEST_CASE("the statistics of a profiled run have its lines and findings") {
    const Folder folder;
    folder.write("p.mer", just_too_slow);
    CHECK_THAT(folder.run("mercury run p.mer --profile --stats s.json").err,
               has("Line 4 just misses its sector 49 times"));
    const nlohmann::json statistics = folder.json("s.json");
    for (const char* key : {"computing_us", "store_wait_us", "tape_wait_us", "reads", "writes"}) {
        std::int64_t sum = 0;
        for (const nlohmann::json& line : statistics["lines"]) {
            sum += line.at(key).get<std::int64_t>();
        }
        CHECK(sum == (statistics.contains(key) ? statistics : statistics["drum"])[key]);
    }
    CHECK(statistics["chapters"].at(0).at("name") == "chapter 0");
    REQUIRE(statistics["findings"].size() == 1);
    const nlohmann::json& finding = statistics["findings"][0];
    CHECK(finding["kind"] == "missed-turn");
    CHECK(finding["file"] == "p.mer");
    CHECK(finding["line"] == 4);
    CHECK(finding["late_us"] == 720);
    CHECK(finding["saving_us"] == 49 * 17'280);

    folder.run("mercury run p.mer --stats s.json");
    CHECK_FALSE(folder.json("s.json").contains("lines"));
    const std::string costliest = folder.run("mercury run p.mer --costliest 2").err;
    CHECK_THAT(costliest, has("φ2(a, i, 32)") && has("y = y + x") && !has("repeat"));
}

TEST_CASE("--transfers has a row for each transfer that the drum counted") {
    const Folder folder;
    folder.write("=p.mer", just_too_slow);
    folder.run("mercury run =p.mer --transfers t.csv --stats s.json");
    const std::string table = folder.read("t.csv");
    const std::vector<std::string_view> rows = split_lines(table);
    CHECK(table.starts_with("time_us,file,line,device,direction,sector,page,words,wait_us,"));
    CHECK(rows.size() == 1 + folder.json("s.json")["drum"]["reads"].get<std::size_t>());
    // A whole turn less 720 µs, and then the sector's own 7,680.
    CHECK_THAT(std::string(rows.back()), has(",'=p.mer,4,drum,read,177,16,32,24240,16560"));

    CHECK(folder.run("mercury run =p.mer --transfers -").out == table);
    CHECK(folder.run("mercury run =p.mer --transfers =p.mer").status == 2);
    CHECK(folder.read("=p.mer") == just_too_slow);
}
