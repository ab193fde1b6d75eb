// The floppy as a backing store, and mercury compare.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/compare/comparison.hpp"

#include <nlohmann/json.hpp>

namespace mercury::testing {

TEST_CASE("every storage example prints the same on the floppy as on the drum") {
    const std::string names = shell("ls examples/storage/*.mer").out;
    REQUIRE_FALSE(names.empty());
    for (const std::string_view name : split_lines(names)) {
        CAPTURE(name);
        const running::Transcript drum = run_file(std::string(name));
        REQUIRE_FALSE(drum.output.empty());
        for (const auto& [cache, policy] :
             {std::pair{"32", "tree"}, {"1", "tree"}, {"0", "tree"}, {"8", "lru"}}) {
            const running::Transcript card =
                run_file(std::string(name),
                         {.backing = "floppy",
                          .cards = {{"floppy-cache", {cache}}, {"floppy-policy", {policy}}}});
            CHECK(card.output == drum.output);
            CHECK(card.outcome.kind == drum.outcome.kind);
        }
    }
}

TEST_CASE("large_matrix.mer finds the trace and the sum that algebra gives") {
    const running::Transcript run =
        run_file("examples/floppy/large_matrix.mer", {.backing = "floppy"});
    CHECK(numbers_in(run.output) == std::vector<double>{400 * 401 / 2.0, 400 * 401 * 801 / 6.0});
}

TEST_CASE("the auxiliary store on the floppy is file 1, and reaches address 400,000") {
    const running::Transcript run = run_text(
        "x→1\nx0=7\nφ7(400000)x0,1\nφ40(1,400000)x1,1\nprint(x1)1,0\nφ6(400032)x0,1\nend\n",
        {.backing = "floppy"});
    CHECK(numbers_in(run.output) == std::vector<double>{7});
    CHECK_THAT(run.messages, has("program.mer:6:") && has("400031"));
}

TEST_CASE("compare gives the times that separate runs give") {
    const Process compared = shell("mercury compare examples/floppy/product.mer --json");
    REQUIRE(compared.status == 0);
    const auto json = nlohmann::json::parse(compared.out);
    CHECK(json["same_output"] == true);
    CHECK(numbers_in(json["output"].get<std::string>()) ==
          std::vector<double>{24 + 300 * 2 + 4900, 24 * 24 * 24 + 300 * 48 + 4900});

    const std::array<std::pair<std::string, std::string>, 4> stores{
        {{"drum", "drum"},
         {"ladder", "ladder"},
         {"floppy", "floppy"},
         {"floppy-uncached", "floppy --floppy-cache 0"}}};
    REQUIRE(json["runs"].size() == stores.size());
    for (std::size_t which = 0; which < stores.size(); ++which) {
        const std::string text = shell("mercury run examples/floppy/product.mer --stats - "
                                       "--backing " +
                                       stores[which].second)
                                     .out;
        const auto alone = nlohmann::json::parse(text.substr(text.find('{')));
        const auto& run = json["runs"][which];
        CHECK(run["store"] == stores[which].first);
        CHECK(run["machine_time_us"] == alone["machine_time_us"]);
    }
    CHECK(json["runs"][0]["card_wait_us"] == 0);
    CHECK(json["runs"][2]["floppy"]["hits"] > 0);
    CHECK(json["runs"][3]["floppy"]["hits"] == 0);
    CHECK(json["runs"][2]["card_wait_us"] < json["runs"][3]["card_wait_us"]);
}

TEST_CASE("a sweep gives the times that separate runs give, as JSON and as CSV") {
    const Scratch scratch;
    const std::string program = "examples/floppy/product.mer";
    const Process swept =
        shell("mercury compare " + program + " --json --csv " + scratch.path("a.csv") +
              " --vary floppy-cache=0,4 --vary drum=flat,rotating");
    REQUIRE(swept.status == 0);
    CHECK_THAT(swept.err, has("the auxiliary store is on the floppy"));
    const auto runs = nlohmann::json::parse(swept.out)["runs"];
    REQUIRE(runs.size() == 4);
    std::size_t which = 0;
    for (const std::string cache : {"0", "4"}) {
        for (const std::string drum : {"flat", "rotating"}) {
            const std::string text =
                shell("mercury run " + program + " --stats - --backing floppy" +
                      " --floppy-cache " + cache + " --drum " + drum)
                    .out;
            const auto time = nlohmann::json::parse(text.substr(text.find('{')))["machine_time_us"];
            CHECK(runs[which]["options"] ==
                  nlohmann::json{{"floppy-cache", cache}, {"drum", drum}});
            CHECK(runs[which++]["machine_time_us"] == time);
            CHECK_THAT(scratch.read("a.csv"),
                       has("\r\n" + cache + "," + drum + ",floppy,end,yes," + time.dump() + ","));
        }
    }
}

TEST_CASE("a sweep of the data tells the runs apart, and keeps their names as text") {
    const Scratch scratch;
    scratch.write("p.mer", "read (x)\ny = 1/x\nprint (y) 1, 2\n");
    scratch.write("=2.txt", "2");
    scratch.write("é.txt", "1 000");
    scratch.write("0.txt", "0");
    const std::string compare = "cd " + scratch.path("") + " && mercury compare p.mer ";
    const Process swept = shell(compare + "--vary data==2.txt,é.txt --csv a.csv");
    CHECK(swept.status == 0);
    CHECK_THAT(swept.out,
               has("Against the first") && has("\ndata=é.txt ") && has("The runs differ"));
    CHECK_THAT(swept.err, has("With data=é.txt:\né.txt:1:3: warning: data was left unread"));
    CHECK_THAT(scratch.read("a.csv"), has("\uFEFFdata,store,") && has("\r\n'=2.txt,drum,end,yes,"));
    CHECK(shell(compare + "--vary data==2.txt,0.txt").status == 1);
    CHECK_THAT(shell(compare + "--data - --period-data --vary period-data=no,yes", "1 0").out,
               has("line 1 is \" 0.10  \" where period-data=no has \" 1.00  \""));

    const std::pair<std::string, std::string> refused[] = {
        {"--vary data", "as in data=a.txt,b.txt"},
        {"--vary data=0.txt,", "an empty value"},
        {"--vary data=0.txt,none.txt", "none.txt"},
        {"--vary stats=a,b", "'stats' is not an option that changes a run"},
        {"--vary floppy-cache=1,99", "'99' is not a whole number"},
        {"--vary drum=flat --vary drum=rotating", "varied twice"},
        {"--vary data=é.txt,0.txt --csv 0.txt", "0.txt"},
        {"--backing floppy", "needs --vary"},
        {"--json --csv -", "cannot share"}};
    for (const auto& [words, message] : refused) {
        const Process process = shell(compare + words);
        CHECK(process.status == 2);
        CHECK_THAT(process.err, has(message));
    }
    CHECK(scratch.read("0.txt") == "0");
}

TEST_CASE("compare draws a table and bars, the longest of full width") {
    const Process compared = shell("mercury compare examples/floppy/product.mer");
    CHECK(compared.err.empty());
    CHECK_THAT(compared.out, has("waiting for card") && has("1.00×") &&
                                 has("The output is the same on every store"));
    const std::size_t start = compared.out.find("\nfloppy-uncached  █") + 18;
    CHECK(compared.out.find(' ', start) - start == 48 * std::string_view("█").size());
}

TEST_CASE("compare says which stores cannot hold a program's data") {
    const Process compared = shell("mercury compare examples/floppy/large_matrix.mer");
    CHECK(compared.status == 1);
    CHECK_THAT(compared.out, has("drum: printed 0 lines and stopped at a fault") &&
                                 has("floppy: printed 2 lines and ended"));
    CHECK_THAT(compared.err, has("On the ladder:") && has("200000"));
}

TEST_CASE("compare finds the line that differs, and changes no image") {
    // File 1 is the auxiliary store only when the floppy is the backing.
    const Scratch scratch;
    const std::string image = scratch.path("d.img");
    const std::string program =
        scratch.write("p.mer", "x→0\nx0=2\nφ41(1,0)x0,1\nφ42\nφ6(0)x0,1\nprint(x0)1,0\nend\n");
    shell("mercury floppy format " + image);
    const std::string blank = scratch.read("d.img");
    const Process compared = shell("mercury compare " + program + " --floppy " + image);
    CHECK(compared.status == 1);
    CHECK_THAT(compared.out, has("line 1 is \" 2  \" where drum has \" 0  \""));
    CHECK((scratch.read("d.img") == blank));
}

TEST_CASE("compare gives every run the data, and tells of a program that needs no store") {
    const Scratch scratch;
    const std::string program =
        scratch.write("p.mer", "1) read(x)\nprint(x)1,0\nnewline\njump 1\n");
    const Process compared = shell("mercury compare " + program + " --data -", "1 2 3");
    CHECK(compared.status == 0);
    CHECK_THAT(compared.out, has("each printed 3 lines and ran out of data"));
    CHECK_THAT(compared.err, has("never used the auxiliary store"));
    CHECK(shell("mercury compare " + program + " --data - --max-orders 5", "1 2 3").status == 4);
}

TEST_CASE("driving a card is not taken for a use of the auxiliary store") {
    const Scratch scratch;
    const std::string direct = "x→31\nφ31(1)x0\nφ41(7,0)x0,1\nφ42\n";
    const std::string both = scratch.write("both.mer", direct + "end\n");
    const Process compared = shell("mercury compare " + both);
    CHECK_THAT(compared.out, has("makes no use of the auxiliary store"));
    CHECK_THAT(compared.out, has("drives the bubble ladder and the floppy disk itself"));
    CHECK_THAT(compared.out, !has("█"));
    CHECK_THAT(shell("mercury compare --json " + both).out, has("\"uses_auxiliary_store\": false"));

    const Process using_it =
        shell("mercury compare " + scratch.write("p.mer", direct + "φ6(320)x0,1\nend\n"));
    CHECK_THAT(using_it.out + using_it.err, !has("auxiliary store"));
    CHECK_THAT(using_it.out, has("█"));
}

TEST_CASE(
    "compare keeps only the start of a long output, and still tells the runs apart by the rest") {
    // 360,000 lines of 50 characters, and then a number that only the floppy gives as 2.
    const job::Job job(
        "x→0\nx0=2\nφ41(1,0)x0,1\nφ6(0)x0,1\nk=1(1)2\ni=1(1)360\nj=1(1)500\ncaption\n" +
        std::string(49, 'A') + "\nrepeat\nrepeat\nrepeat\nprint(x0)1,0\nend\n");
    const compare::Comparison comparison = compare::compare_stores(job, {}, {});
    const compare::Trial& drum = comparison.trials[0];
    CHECK(drum.printed.lines == 360'001);
    CHECK(drum.printed.bytes == 18'000'004);
    CHECK(drum.transcript.output.size() < 17'000'000);
    CHECK(comparison.trials[1].agrees_with(drum));
    CHECK_FALSE(comparison.trials[2].agrees_with(drum));
}

} // namespace mercury::testing
