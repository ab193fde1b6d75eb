// Reading the manual's pages.
#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::testing {

struct Block {
    std::string kind;
    std::string text;
};

inline std::vector<Block> fenced_blocks(const std::string& page) {
    std::vector<Block> blocks;
    bool inside = false;
    for (const std::string_view line : split_lines(page)) {
        if (line.starts_with("```") && (inside = !inside)) {
            blocks.push_back({std::string(line.substr(3)), {}});
        } else if (inside) {
            blocks.back().text.append(line) += '\n';
        }
    }
    return blocks;
}

} // namespace mercury::testing
