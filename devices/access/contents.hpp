// A file's contents as text: its nodes in order, such as `BT 4*RG 1 2.5 KEY=7 ET`.
#pragma once

#include "devices/access/template.hpp"
#include "emu/fault.hpp"
#include "emu/word.hpp"

namespace mercury::access {

struct Contents {
    std::vector<int> types;
    std::vector<Word> words;

    bool operator==(const Contents&) const = default;
};

/// A row of types is no graph of its family.
struct FitError : BadInput {
    FitError(int at, const std::string& reason) : BadInput(reason), node(at) {}
    int node;
};
/// Throws FitError.
Match fit(const Family& family, const std::vector<int>& types);

/// Throws BadText unless the text is a graph of the family.
Contents read_contents(const Source& text, const Family& family);

/// Text from which read_contents gives back every bit.
std::string write_contents(const Contents& contents, const Template& form);

} // namespace mercury::access
