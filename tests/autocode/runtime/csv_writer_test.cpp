#include "tests/support/catch.hpp"
#include "ui/shared/job/csv_writer.hpp"

#include <vector>

namespace mercury::job {

TEST_CASE("text stays text in a .csv file") {
    CHECK(csv_text("Ann-Marie") == "Ann-Marie");
    CHECK(csv_text("").empty());
    CHECK(csv_text("=di") == "'=di");
    CHECK(csv_text(" @sum") == "' @sum");
    CHECK(csv_text("-a,\"b\"") == "\"'-a,\"\"b\"\"\"");
    CHECK(csv_text("a;=b") == "\"a;=b\"");
    CHECK(csv_file(csv_row(std::vector<std::string>{"a", "-1"})) == "a,-1\r\n");
    CHECK(csv_file("Zoë\r\n") == "\xEF\xBB\xBFZoë\r\n");
}

} // namespace mercury::job
