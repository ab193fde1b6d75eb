// Runs every example in the manual: a block marked `autocode` that is followed by one marked
// `output` must print just that, and one followed by `messages` must be told just that.

#include "tests/support/catch.hpp"
#include "tests/support/markdown.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/files.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

/// Without the spaces and empty lines that a page cannot show.
std::string visible(const std::string& text) {
    std::string result;
    for (const std::string_view line : split_lines(text)) {
        result.append(line.substr(0, line.find_last_not_of(' ') + 1)) += '\n';
    }
    result.erase(0, result.find_first_not_of('\n'));
    return result.substr(0, result.find_last_not_of('\n') + 1);
}

} // namespace

TEST_CASE("the manual's examples print what it says") {
    for (const std::string page :
         {"README.md", "docs/tutorial.md", "docs/autocode.md", "docs/tour.md"}) {
        const std::vector<Block> blocks = fenced_blocks(host::read_source(page).text);
        int examples = 0;
        for (std::size_t which = 0; which < blocks.size(); ++which) {
            if (blocks[which].kind != "autocode") {
                continue;
            }
            INFO(page << ":\n" << blocks[which].text);
            const Block& answer = blocks.at(which + 1);
            const job::Job job(blocks[which].text);
            if (answer.kind == "messages") {
                CHECK(job.render(job.diagnostics()) == answer.text);
            } else {
                CHECK(answer.kind == "output");
                CHECK(job.diagnostics().empty());
                CHECK(visible(run_text(blocks[which].text).output) == visible(answer.text));
            }
            ++examples;
        }
        CHECK(examples > 0);
    }
}
