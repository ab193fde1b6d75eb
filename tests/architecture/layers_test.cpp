// Holds the source to the rules of docs/architecture.md, whose table gives the order of the layers.
#include "tests/support/catch.hpp"
#include "ui/shared/cards/card_kind.hpp"
#include "ui/shared/host/files.hpp"

#include <algorithm>
#include <filesystem>

using namespace mercury;

namespace {

std::vector<Source> product_sources() {
    std::vector<Source> sources;
    for (const char* top : {"emu", "roms", "devices", "autocode", "ui"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(top)) {
            const std::string ending = entry.path().extension();
            if (ending == ".cpp" || ending == ".hpp" || ending == ".ts" || ending == ".html") {
                sources.push_back(host::read_source(entry.path()));
            }
        }
    }
    return sources;
}

/// The folders in the first column of the table. Those that share a row may not include each other.
class Layers {
public:
    Layers() {
        const Source page = host::read_source("docs/architecture.md");
        const std::size_t start = page.text.find("| Folder |");
        const std::string table = page.text.substr(start, page.text.find("\n\n", start) - start);
        int row = 0;
        for (const std::string_view line : split_lines(table)) {
            const std::string_view cell = line.substr(0, line.find('|', 1));
            for (std::size_t open = cell.find('`'); open != cell.npos;) {
                const std::size_t close = cell.find('`', open + 1);
                rows_[std::string(cell.substr(open + 1, close - open - 1))] = row;
                open = cell.find('`', close + 1);
            }
            ++row;
        }
    }

    /// The innermost folder of the table that holds the file, and its row.
    std::pair<std::string, int> of(std::string_view path) const {
        const auto found = std::find_if(rows_.rbegin(), rows_.rend(), [&](const auto& each) {
            return path.starts_with(each.first);
        });
        INFO(path << " lies in no folder of the table");
        REQUIRE(found != rows_.rend());
        return *found;
    }

    bool allow(std::string_view file, std::string_view header) const {
        return of(header) == of(file) || of(header).second < of(file).second;
    }

private:
    std::map<std::string, int> rows_;
};

std::vector<std::string> includes_of(const Source& source, char bracket) {
    const std::string start = std::string("#include ") + bracket;
    std::vector<std::string> names;
    for (std::string_view line : split_lines(source.text)) {
        if (line.starts_with(start)) {
            line.remove_prefix(start.size());
            names.emplace_back(line.substr(0, line.find_first_of("\">")));
        }
    }
    return names;
}

/// In either case, and anywhere but in the system call and the plain words that look like a card.
bool names(std::string text, std::string_view card) {
    std::ranges::transform(text, text.begin(),
                           [](unsigned char each) { return std::tolower(each); });
    for (const std::string_view other : {"::access(", "accesses", "accesstypes", "speeds access"}) {
        for (std::size_t at = text.find(other); at != text.npos; at = text.find(other, at)) {
            text.erase(at, other.size());
        }
    }
    return text.find(card) != text.npos;
}

} // namespace

TEST_CASE("a folder includes only from the layers beneath it") {
    const Layers layers;
    REQUIRE(layers.allow("ui/cli/main.cpp", "emu/word.hpp"));
    REQUIRE_FALSE(layers.allow("autocode/translate/a.cpp", "autocode/port/a.hpp"));
    REQUIRE_FALSE(layers.allow("ui/gui/main.cpp", "ui/cli/commands.hpp"));
    for (const Source& source : product_sources()) {
        for (const std::string& header : includes_of(source, '"')) {
            INFO(source.name << " includes " << header);
            CHECK((header.ends_with(".inc") || layers.allow(source.name, header)));
        }
    }
}

TEST_CASE("nothing beneath ui/system knows an operating system") {
    const Layers layers;
    const std::vector<std::string> forbidden{"csignal", "cstdio",   "filesystem", "fstream",
                                             "future",  "iostream", "mutex",      "thread"};
    const std::vector<std::string> allowed{"immintrin.h", "zlib.h"};
    for (const Source& source : product_sources()) {
        if (layers.of(source.name).second >= layers.of("ui/shared/host/").second ||
            source.name == "roms/embed.cpp") { // A step of the build, and no part of the product.
            continue;
        }
        for (const std::string& header : includes_of(source, '<')) {
            INFO(source.name << " includes " << header);
            const bool posix = header.starts_with("sys/") ||
                               (header.ends_with(".h") && header.find('/') == header.npos);
            CHECK(std::ranges::count(posix ? allowed : forbidden, header) == (posix ? 1 : 0));
        }
    }
}

TEST_CASE("a card is named in at most ten files that are not named for it") {
    const std::vector<Source> sources = product_sources();
    for (const cards::CardKind& kind : cards::card_kinds()) {
        std::vector<std::string> naming;
        for (const Source& source : sources) {
            if (source.name.find(kind.name) == std::string::npos && names(source.text, kind.name)) {
                naming.push_back(source.name);
            }
        }
        CAPTURE(kind.name, naming);
        CHECK(naming.size() <= 10);
    }
}
