// mercury test --programs, as a teacher uses it on a class.

#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

#include <regex>

using namespace mercury;
using namespace mercury::testing;

namespace {

const std::string doubling = "read(i)\nprint(2i) 2, 0\nend\n";

/// A folder with two tests of doubling, and an empty class.
struct Course : Folder {
    Course() {
        run("mkdir tests class");
        for (const auto& [name, given, twice] :
             {std::array<std::string, 3>{"two", "2", "4"}, {"five", "5", "10"}}) {
            write("tests/" + name + ".txt", given);
            write("tests/" + name + ".expect",
                  "mercury-expect 1\ndata " + name +
                      ".txt\nlimit 1 min\nspacing any\ntime at most 1 s\nprinted\n|" + twice +
                      "|\n");
        }
    }

    /// The rows of the marks, without the times.
    std::string marks(const std::string& arguments) const {
        const std::string csv = run("mercury test --marks - " + arguments).out;
        return std::regex_replace(csv.substr(csv.find('\n') + 1), std::regex(",[0-9]*,|\r"), " ");
    }
};

} // namespace

TEST_CASE("every pupil has a row, and every cell says what happened") {
    const Course course;
    course.run(
        "mkdir away class/empty class/Zoë; ln -s ../away class/linked; ln -s .. class/Zoë/up");
    course.write("away/answer.MER", doubling);
    course.write("class/Zoë/answer", doubling);
    course.write("class/Zoë/notes.txt", "My answer.");
    course.write("class/=di.mer", "read(i)\nprint(ii) 2, 0\nend\n");
    course.write("class/=di.pdf", "%PDF-1.4\n");
    course.write("class/b.mer.txt", doubling);
    course.write("class/c.txt", "hoot\n" + doubling);
    course.write("class/endless.mer", "1) print(1) 1, 0\njump 1\n");
    course.write("class/fault.mer", "x = 1/y\n");
    course.write("class/pdf.pdf", "%PDF-1.4\n");
    course.write("class/typo & co.mer", "print <b>&\x01]]>\"\n");
    const std::string rows =
        "'=di,wrong right 1 \nZoë,right right 2 \nb,right right 2 \nc,slow slow 0 \n"
        "empty,missing missing 0 \nendless,endless endless 0 \nfault,fault fault 0 \nlinked,right "
        "right 2 \n"
        "pdf,missing missing 0 \ntypo & co,does not translate does not translate 0 \n";
    CHECK(course.marks("tests --programs class") == rows);
    CHECK(course.marks("tests --programs class/") == rows);

    const Process process = course.run(
        "rm class/Zoë/up; mercury test tests --programs class/* --marks m.csv --junit r.xml");
    CHECK(process.status == 1);
    CHECK(course.marks("tests --programs class/*") == rows);
    CHECK_THAT(process.out, has("b:\nok     class/b.mer.txt against tests/five.expect\nok ") &&
                                has("class/pdf.pdf: this is a PDF") &&
                                has("class/Zoë/notes.txt: ") && has("   2 of 2\n") &&
                                has("0 of 2\n7 passed, 13 failed\n"));
    course.run("mercury run class/b.mer.txt --data tests/five.txt --stats s.json");
    const nlohmann::json time = course.json("s.json")["machine_time_us"];
    CHECK_THAT(
        course.read("m.csv"),
        Catch::Matchers::StartsWith("\uFEFFpupil,five,five time_us,two,two time_us,total\r\n") &&
            has("\nb,right," + time.dump() + ",right,"));
    CHECK_THAT(course.read("r.xml"),
               has(R"(<testsuites tests="20" failures="13" errors="0" time=")") &&
                   has(R"(<testsuite name="typo &amp; co" tests="2" failures="2")") &&
                   has("five.expect\" time=\"" + std::to_string(time.get<double>() / 1e6)) &&
                   has("&lt;b&gt;&amp;") && !has("]]>") && !has("\x01"));
}

TEST_CASE("no program in a folder is passed over") {
    const Course course;
    course.run("mkdir -p class/ann class/bob class/set/cy class/set/di");
    for (const char* file : {"ann/two.mer", "ann/Five.mer.txt", "bob/two.mer", "set/cy/two.mer",
                             "set/di/two.mer", "set/ed.mer", "fay.mer", "fay.txt"}) {
        course.write(std::string("class/") + file, doubling);
    }
    CHECK(
        course.marks("tests --programs class") ==
        "ann,right right 2 \nbob,missing right 1 \nfay.mer,right right 2 \nfay.txt,right right 2 \n"
        "set/cy,missing right 1 \nset/di,missing right 1 \nset/ed,right right 2 \n");
}

TEST_CASE("a broken test is not held against a pupil, and a quick answer is not called slow") {
    const Course course;
    course.write("class/ann.mer", doubling);
    course.run("rm tests/five.txt; sed -i 's/at most //' tests/two.expect");
    CHECK(course.marks("tests --programs class") == "ann,not tested wrong 0 \n");
    CHECK_THAT(course.run("mercury test tests --programs class").out, has("only cost less"));
    course.write("tests/five.csv", "5\nfive\n");
    course.run("sed -i s/five.txt/five.csv/ tests/five.expect");
    CHECK(course.marks("tests/five.expect --programs class") == "ann,not tested 0 \n");
}

TEST_CASE("a report replaces an earlier one, but nothing that a test or a pupil needs") {
    const Course course;
    course.write("class/ann.mer", doubling);
    for (int time = 0; time < 2; ++time) {
        CHECK(
            course
                .run("mercury test tests --programs class --marks class/m.csv --junit class/r.xml")
                .status == 0);
    }
    course.write("class/bob.pdf", "%PDF-1.4\n");
    CHECK(course.run("mercury test tests --programs class --marks class/bob.pdf").status == 2);
    CHECK(course.run("mercury test tests --programs class --marks x --junit x").status == 2);
    CHECK(course.run("mercury test tests --programs class --marks tests/two.txt").status == 2);
    course.run("sed -i s/limit/limmit/ tests/two.expect");
    CHECK(course.run("mercury test tests --programs class --junit tests/two.txt").status == 2);
    CHECK(course.read("tests/two.txt") == "2");
    CHECK(course.run("mercury test tests --programs class --junit class/r.xml").status == 1);
}
