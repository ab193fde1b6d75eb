// Data from a spreadsheet, and data punched by the period rule.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

namespace mercury::testing {
namespace {

struct Reading {
    std::vector<double> numbers;
    std::string messages;
};

/// Reads and prints numbers until the data fails.
Reading read_all(const std::string& name, const std::string& data, bool period = false,
                 const std::string& statement = "read (x)") {
    job::JobInput input{{{"program.mer", "1) " + statement + "\nprint (x) 0, 7\njump 1\n"}},
                        Source{name, data + "\n"}};
    input.period_data = period;
    const job::Job job(std::move(input));
    const running::Transcript result = running::transcribe(job);
    return {numbers_in(result.output), job.render(job.diagnostics()) + result.messages};
}

std::string either_reader() {
    return GENERATE("read (x)", "φ10(0, 1)\nφ6(0) x, 1");
}

TEST_CASE("A number that was hardly meant so gets a warning") {
    const auto [name, data, warning] = GENERATE(table<std::string, std::string, std::string>({
        {"a.csv", "1.5,2",
         "a.csv:1:1: warning: a comma starts an exponent, so 1.5,2 is read as 150"},
        {"A.CSV", "7\n 2.5,-3", ":2:2: warning: a comma starts an exponent"},
        {"a.csv", "1.5, 10", "so 1.5, 10 is read as 1.5e+10"},
        {"a.csv", "1,5", "so 1,5 is read as 100000"},
        {"a.txt", "1.200,5", "so 1.200,5 is read as 120000"},
        {"a.txt", "3\t-12.200,50", ":1:3: warning: a comma starts an exponent"},
        {"a.txt", "1.5, 2", "so 1.5, 2 is read as 150"},
        {"a.txt", "1\u00A0200.5", ":1:1: warning: a no-break or thin space ends a number"},
        {"a.txt", "4 -12\u202F000\u202F000", ":1:3: warning: a no-break or thin space"},
    }));
    CAPTURE(data);
    CHECK_THAT(read_all(name, data, false, either_reader()).messages, has(warning));
}

TEST_CASE("Period data and our own output stay quiet") {
    const std::string own =
        run_text(
            "print (1200) 0, 3\nprint (0.5) 0, 0\nprint (3) 0, 0\nx = 120000\nprint (xx) 0, 3\n")
            .output;
    const auto [name, data] = GENERATE_COPY(table<std::string, std::string>({
        {"a.txt", "2.5,-3  2.5,3  1.200,-5  0.125,3  1.2345,6  1,-2"},
        {"a.txt", own},
        {"a.csv", own},
        {"a.csv", "1.5\n2.5E-3 // a, b"},
        {"a.txt", "1\u00A02\u00A030.5\u00A0200 1 200.5"},
    }));
    CAPTURE(data);
    CHECK_THAT(read_all(name, data).messages, !has("warning") && !has("error"));
}

TEST_CASE("What a spreadsheet leaves in the data is named") {
    const auto [data, cause] = GENERATE(table<std::string, std::string>({
        {"x,y\n1,2", ":1:1: error: the data has something here that is not a number: it looks like "
                     "a header row"},
        {"// note\n\n\"Höhe\";\"Zeit\"\n1;2", "header row"},
        {"1,5;2,5", "semicolons"},
        {"1 ; 2", "semicolons"},
        {"\"1.5\",\"2\"", "quotes"},
        {"1\n12%", "per cent"},
        {"£3.50", "currency"},
        {"1\n#DIV/0!", "spreadsheet's error"},
        {"1'200.5", "thousands"},
        {"-1.200.000,5", "thousands"},
        {"1,2,3", "a comma in the data always starts an exponent"},
        {"1\nNaN", "that is not a number\n"},
    }));
    CAPTURE(data);
    CHECK_THAT(read_all("a.csv", data, false, either_reader()).messages, has(cause));
}

TEST_CASE("By the period rule, it takes two spaces to end a number") {
    const std::string data = " 1 2  - 3.5 \n2.5,  2  1,3\n7 ";
    const Reading period = read_all("a.txt", data, true, either_reader());
    CHECK(period.numbers == std::vector<double>{12, -3.5, 250, 1'000, 7});
    CHECK_THAT(period.messages, !has("warning"));
    CHECK(read_all("a.txt", "1 2  3").numbers == std::vector<double>{1, 2, 3});

    CHECK_THAT(read_all("a.txt", "1.5 2.5", true).messages, has("it takes two spaces"));
    CHECK_THAT(read_all("a.txt", "1\t2", true).messages, has(":1:2: warning: a tab"));
}

} // namespace
} // namespace mercury::testing
