// Data from a spreadsheet, in its own file or pasted, and data punched by the period rule.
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
    if (!job.runnable()) {
        return {{}, job.render(job.diagnostics())};
    }
    const running::Transcript result = transcribe(job);
    return {numbers_in(result.output), result.messages};
}

std::string either_reader() {
    return GENERATE("read (x)", "φ10(0, 1)\nφ6(0) x, 1");
}

TEST_CASE("A number that was hardly meant so gets a warning") {
    const auto [name, data, warning] = GENERATE(table<std::string, std::string, std::string>({
        {"a.txt", "0.5,12\n1.5,14", "a.txt:2:4: warning: this looks like a table"},
        {"a.txt", "0.5,-12\n\n1.5,14 // up", ":3:4: warning: this looks like a table"},
        {"a.txt", "1\t\t3", ":1:2: warning: this looks like a table with an empty cell"},
        {"a.txt", "1\t2\n\t4", ":2:1: warning: this looks like a table with an empty cell"},
        {"a.txt", "1\t2\n3\t", ":2:2: warning: this looks like a table with an empty cell"},
        {"A.CSV", "7 2.5,-3", ":1:6: warning: a comma starts an exponent"},
        {"a.txt", "1,5", "so 1,5 is read as 100000"},
        {"a.txt", "1.200,5", "so 1.200,5 is read as 120000"},
        {"a.txt", "3\t-12.200,50", ":1:3: warning: a comma starts an exponent"},
        {"a.txt", "1.5, 2", "so 1.5, 2 is read as 150"},
        {"a.txt", "1\u00A0200.5", ":1:1: warning: a no-break or thin space ends a number"},
        {"a.txt", "3  12 050", ":1:4: warning: one space ends a number, so 12 050 is read as"},
        {"a.txt", "250 000.5", ":1:1: warning: one space ends a number"},
        {"a.txt", "4 -12\u202F000\u202F000", ":1:3: warning: a no-break or thin space"},
    }));
    CAPTURE(data);
    CHECK_THAT(read_all(name, data, false, either_reader()).messages, has(warning));
}

TEST_CASE("Numbers that one space parts are not taken for thousands") {
    const std::string data = GENERATE("9 100 234", "007 012", "123 045", "1 0.25 05", "1\t000");
    CHECK_THAT(read_all("a.txt", data).messages, !has("warning"));
}

TEST_CASE("Period data and our own output stay quiet") {
    const std::string own =
        run_text(
            "print (1200) 0, 3\nprint (0.5) 0, 0\nprint (3) 0, 0\nx = 120000\nprint (xx) 0, 3\n")
            .output;
    const auto [name, data] = GENERATE_COPY(table<std::string, std::string>({
        {"a.txt", "2.5,-3  2.5,3  1.200,-5  0.125,3  1.2345,6  1,-2"},
        {"a.txt", "2.5,-3\n1.5,+14\n7\n6.02,23"},
        {"a.txt", "\t1\t2\n\t3\t4\n5"},
        {"a.txt", own},
        {"a.csv", own},
        {"a.csv", "1.5\n2.5E-3 // a, b"},
        {"a.txt", "1\u00A02\u00A030.5\u00A0200 1 200.5"},
    }));
    CAPTURE(data);
    CHECK_THAT(read_all(name, data).messages, !has("warning") && !has("error"));
}

TEST_CASE("What a spreadsheet leaves in a plain data tape is named") {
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
    CHECK_THAT(read_all("a.txt", data, false, either_reader()).messages, has(cause));
}

TEST_CASE("A pasted table is warned of after the arrow, and after an E line") {
    const auto warnings = [](const std::string& name, const std::string& text) {
        const job::Job job(job::JobInput{{{name, text}}});
        return job.render(job.diagnostics());
    };
    CHECK_THAT(warnings("p.mer", "read (x)\n→\n0.5,12\n1.5,14\n"), has("p.mer:4:4: warning"));
    const std::string pig = "C1\nR1\nQ19\n990\nE v/1";
    CHECK_THAT(warnings("p.pig", pig + "\n0.5,12\n1.5,14\n"), has("p.pig:7:4: warning"));
    CHECK_THAT(warnings("p.pig", pig + ",1\t2\n"), has("p.pig:5:8: warning: a tab"));
}

TEST_CASE("A spreadsheet's file gives its numbers row by row, however it was saved") {
    const auto [name, data] = GENERATE(table<std::string, std::string>({
        {"a.csv", "0.5,12\n-1200.25,0.003"},
        {"A.CSV", " 0.5 , +12 ,\n\n,,\n−1200.25, 3E-3,"},
        {"a.csv", "\"0.5\",\"12\"\n\"-1,200.25\",\".003\" // a, comment"},
        {"a.csv", "\"0,5\",12\n\"-1200,25\",\"0,003\""},
        {"a.csv", "0,5;12\n-1.200,25;3,0E-03"},
        {"a.csv", "0,5;12\n-1\u202F200,25;0,003"},
        {"a.csv", "0.5;12\n-1'200.25;0.003"},
        {"a.csv", "sep=|\n0.5|12\n-1200.25|0.003"},
        {"a.csv", "sep=;\n0,5\n12\n-1200,25\n0,003"},
        {"a.csv", "0.5\t12\n-1200.25\t0.003"},
        {"a.tsv", "0,5\t12\t\n-1200,25\t0,003\t"},
        {"a.tsv", "0.5,12\n-1200.25,0.003"},
        {"a.tsv", "0,5\n12\n-1200,25\n0,003"},
    }));
    CAPTURE(data);
    const Reading reading = read_all(name, data, false, either_reader());
    CHECK(reading.numbers == std::vector<double>{0.5, 12, -1200.25, 0.003});
    CHECK_THAT(reading.messages, !has(name));
}

TEST_CASE("What is passed over or assumed in a spreadsheet is said") {
    const auto [data, message] = GENERATE(table<std::string, std::string>({
        {"x,y\n1,2\n3,4", "a.csv:1:1: note: row 1 is taken for a title or header"},
        {"2024 results; final,\n\n\"Höhe, \"\"m\"\"\n(up)\",時間\n1,2\n3,4",
         "note: rows 1 to 3 are"},
        {",,\n,x,y\n,1,2\n,3,4", "note: row 2 is taken"},
        {"10 cm,20 cm\n1,2\n3,4", "note: row 1 is taken"},
        {"Report 7,\n2020 Q1,2020 Q2\n1,2\n3,4", "note: rows 1 to 2 are taken"},
        {"x,a\nm,m/s^2\n1,2\n3,4", "note: rows 1 to 2 are taken"},
        {"Run 1\n1\n2\n3\n4", "note: row 1 is taken"},
        {"PM2.5\n1\n2\n3\n4", "note: row 1 is taken"},
        {"x y\n1 2\n3 4", "note: row 1 is taken"},
        {"time (s)  x\n 1    2 \n 3    4", "note: row 1 is taken"},
        {"1\n\n2\n3\n4", "note: row 3, column 1 follows row 1"},
        {"x\n1\n\"\"\n2\n3\n4", "note: row 4, column 1 follows row 2"},
        {",x\n1,2\n3,4", "warning: row 1, column 1 has no heading"},
        {"1\n2.0,3,4", "warning: row 1, column 2 is missing"},
    }));
    CAPTURE(data);
    const Reading reading = read_all("a.csv", data);
    CHECK(reading.numbers == std::vector<double>{1, 2, 3, 4});
    CHECK_THAT(reading.messages, has(message));
}

TEST_CASE("An empty or doubtful cell is an error that names its row and column") {
    const auto [data, error] = GENERATE(table<std::string, std::string>({
        {"1\t\t3", "a.csv:1:3: error: row 1, column 2 is empty"},
        {",2,3", "row 1, column 1 is empty"},
        {"1,2,\n4,5,6", "row 1, column 3 is empty"},
        {"1,2,3\n\n4,5\n7,8,9", ":3:4: error: row 3, column 3 is empty"},
        {"\"a\nb\",c,d\n1,2\n3,4", ":3:4: error: row 2, column 3 is empty"},
        {"1,2\n3,4\n5,6,7", "row 3, column 3 lies outside"},
        {"x,y\n1,5,2,5", "row 2, column 4 lies outside"},
        {"x,y\n12%,13%\n1,2", "row 2, column 1 has a per cent"},
        {"£5\n6", "row 1, column 1 has a per cent or currency sign"},
        {"n/a\n6", "row 1, column 1 has a spreadsheet's error or a missing value"},
        {"12 kg\n6", "row 1, column 1 may be a heading"},
        {"1,#DIV/0!", "row 1, column 2 has a spreadsheet's error"},
        {"day,x\n2024-01-02,5", "row 2, column 1 looks like a date"},
        {"1.2.2024;5", "row 1, column 1 looks like a date"},
        {"1,2,3\nTotal,5,6", "row 2, column 1 is not a number"},
        {"1.5,\"2", "row 1, column 2 is not a number"},
        {"1.5,\"1,200\"", "row 1, column 2 may be 1200 or 1.200"},
        {"x y\n1 200", "row 2, column 2 may be the number 200, or part of the number 1200"},
        {"1 200\n980", "row 1, column 2 may be the number 200, or part of the number 1200"},
        {"1.200;3", "row 1, column 1 may be 1200 or 1.200"},
        {"Menge\n1.500\n2.250\n980", "row 2, column 1 may be 1.500 or 1500"},
        {"980\n1.500", "row 2, column 1 may be 1.500 or 1500"},
        {"1.500,2.250,980", "row 1, column 1 may be 1.500 or 1500"},
        {"n;x\n1;980\n2;1,500", "row 3, column 2 may be 1.500 or 1500"},
        {"1,5;2.5", "row 1, column 2 has a decimal point, and other cells do not"},
        {"Höhe\n1,5\n2,5", "row 2, column 2 may be the number 5, or part of the number 1.5"},
        {"Height, m\n1,75\n1,82", "may be the number 75, or part of the number 1.75"},
        {"Mass (kg,net)\n1,75\n1,82", "may be the number 75, or part of the number 1.75"},
        {"Pop\n1,234,567\n2,345,678", "may be the number 234, or part of the number 1234567"},
        {"Pop\n980\n1,234", "may be the number 234, or part of the number 1.234 or 1234"},
        {"2\n1,5\n3,25", "error: row 2, column 2 may be"},
        {"1,75\n1,82", "error: row 1, column 2 may be"},
        {"Height\nabout 1.75\n1.8", "row 2, column 1 is not a number"},
        {"Height\nover 2\n1.8", "row 2, column 1 may be a heading, or a number with words"},
        {"nearly 1.75\n1.8", "row 1, column 1 may be a heading"},
        {"x,y\n10 cm,20 cm\n1,2", "row 2, column 1 may be a heading"},
        {"Jan-25\n1.8", "row 1, column 1 looks like a date"},
        {"ene-25\n1.8", "row 1, column 1 looks like a date"},
        {"3 May;4 May\n1;2", "row 1, column 2 looks like a date"},
        {"\uFFFD5;\uFFFD6\n1;2", "row 1, column 1 has a character that was not saved as UTF-8"},
        {"x,y\na,b", "is not a number, and nor is any other cell"},
    }));
    CAPTURE(data);
    const Reading reading = read_all("a.csv", data);
    CHECK(reading.numbers.empty());
    CHECK_THAT(reading.messages, has(error));
}

TEST_CASE("Numbers that look doubtful are read once the file leaves one reading") {
    const auto [data, numbers] = GENERATE(table<std::string, std::vector<double>>({
        {"Menge\n1.500\n2.250\n3.125", {1.5, 2.25, 3.125}},
        {"n,x\n1,1.125\n2,2.375", {1, 1.125, 2, 2.375}},
        {"Menge\n1.5000\n2.250\n980", {1.5, 2.25, 980}},
        {"Menge\n1.500\n1.250.000\n980", {1500, 1'250'000, 980}},
        {"sep=;\nHeight, m\n1,75\n1,82", {1.75, 1.82}},
        {"sep=,\nHeight, m\n1,75", {1, 75}},
        {"x y\n1  200", {1, 200}},
        {"// Height\n// over 2\n1.8", {1.8}},
    }));
    CAPTURE(data);
    CHECK(read_all("a.csv", data).numbers == numbers);
}

TEST_CASE("A fault in reading a spreadsheet's number points at its cell") {
    CHECK_THAT(read_all("a.csv", "Title\n,i;j\n\n\"1\";2\n3; 4,5", false, "read (i)").messages,
               has("a.csv:5:4: error: an index takes a whole number") && has("row 5, column 2"));
}

TEST_CASE("A .csv is a plain tape if it has only numbers and spaces, or by the period rule") {
    CHECK(read_all("a.csv", "2\n1 2  3\n4").numbers == std::vector<double>{2, 1, 2, 3, 4});
    CHECK(read_all("a.csv", "1.5,2", true).numbers == std::vector<double>{150});
}

TEST_CASE("Q18 and Q19 read a spreadsheet too") {
    const job::Job job(
        job::JobInput{{{"p.pig", "C1\nR1\nQ18\nQ8\nQ19\n300 4\nQ10\n590 v\nE v/1\n"}},
                      Source{"a.csv", "n;x\n1;2,5\n-3;1,25E3\n"}});
    CHECK(transcribe(job).output == "\n 1  \n 2.500, +0  \n-3  \n 1.250, +3  ");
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
