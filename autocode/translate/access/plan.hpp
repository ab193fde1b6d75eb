// A program's access statements, with their names looked up in its template.
#pragma once

#include "autocode/syntax/parser.hpp"
#include "devices/access/contents.hpp"

#include <map>

namespace mercury::autocode {

/// A moveh's number follows its trap in two parts, each small enough to be a literal.
inline constexpr int moves_in_bank = 512;

/// The steps of a moveh.
struct Motion {
    struct Branch {
        std::vector<Motion> motions;
        std::optional<access::TypeSet> types{};
    };

    int times = 1;
    bool counted = false; ///< Whether the number was written.
    std::optional<int> label{};
    std::vector<Branch> branches{};
    SourceWord spelt{};
};

using Motions = std::vector<Motion>;

struct FilePlan {
    TemplateLine line;
    access::Family family;
    std::optional<access::Contents> contents{};
    /// At the prompt the file is opened by its first command, since contents may yet be typed.
    bool awaits_command = false;

    /// Each moveh is a trap with a number in this list, so a port never changes a chapter's size.
    std::vector<Motions> moves{};
    std::map<Position, int> move_numbers{};
};

/// Null if there is no template line or something is wrong, which is then in `diagnostics`.
/// Afterwards every name in the tape's access statements is known to be the template's.
std::shared_ptr<FilePlan> plan_file(const ParsedTape& tape, Diagnostics& diagnostics);

/// Throws a SourceError.
void apply_settings(access::Family& family, const std::vector<TemplateLine::Setting>& settings);

} // namespace mercury::autocode
