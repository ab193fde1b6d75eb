// A build step: assembles a ROM and writes it out as a header, with its named labels as constants.

#include "emu/assembler.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>
#include <fstream>
#include <iterator>

namespace {

using namespace mercury;

std::string header_for(const Assembly& assembly, std::string_view name) {
    const auto filled = [](const Position& origin) { return origin.line != 0; };
    const std::vector<Position>& origins = assembly.origins;
    const auto first = std::find_if(origins.begin(), origins.end(), filled) - origins.begin();
    const auto end = origins.rend() - std::find_if(origins.rbegin(), origins.rend(), filled);

    std::string text =
        fmt::format("// Generated from roms/{0}.asm.\n#pragma once\n\n"
                    "#include \"emu/core.hpp\"\n\nnamespace mercury::roms::{0} {{\n\n"
                    "inline constexpr ShortAddress origin{{{1}}};\n"
                    "inline constexpr std::array<Short, {2}> shorts{{",
                    name, first, end - first);
    for (auto index = first; index < end; ++index) {
        text += fmt::format("{}{},", (index - first) % 16 == 0 ? "\n    " : " ",
                            assembly.core.get(ShortAddress{static_cast<int>(index)}));
    }
    text += "\n};\n\n";
    for (const auto& [label, address] : assembly.labels) {
        if (is_letter(static_cast<char32_t>(label.front()))) {
            text += fmt::format("inline constexpr ShortAddress {}{{{}}};\n", label, address.value);
        }
    }
    return text + "\n}\n";
}

} // namespace

int main(int count, char** arguments) {
    std::ifstream input(count == 4 ? arguments[1] : "");
    if (!input) {
        fmt::print(stderr, "usage: embed_rom SOURCE NAME HEADER\n");
        return 2;
    }
    const Source source{arguments[1], std::string(std::istreambuf_iterator<char>(input), {})};
    const Assembly assembly = assemble({&source, 1});
    for (const Diagnostic& diagnostic : assembly.diagnostics) {
        fmt::print(stderr, "{}", render(diagnostic, {&source, 1}));
    }
    if (has_errors(assembly.diagnostics)) {
        return 1;
    }
    std::ofstream output(arguments[3]);
    output << header_for(assembly, arguments[2]) << std::flush;
    return output ? 0 : 1;
}
