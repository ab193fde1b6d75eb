// The protocol's JSON for what is known of a document.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/editors/lsp/analysis.hpp"

#include <set>

namespace mercury::editors::lsp {

/// Its one argument is an edit, which the server then asks the editor to apply.
inline constexpr std::string_view fix_command = "mercury.fix";

/// What the editor has said that it can show.
struct ClientCapabilities {
    bool markdown = false;
    bool snippets = false;
    bool nested_outline = false;
    bool action_literals = false; ///< A fix may carry its own edit.
    bool preferred_actions = false;
    bool applies_edits = false; ///< When the server asks it to.
    std::set<int> completion_kinds{};

    /// From the parameters of `initialize`.
    static ClientCapabilities of(const Json& parameters);
};

/// For the answer to `initialize`.
Json capabilities(const ClientCapabilities& abilities);
Json diagnostics_of(const Analysis& analysis);

struct Question {
    const Analysis& analysis;
    const Json& parameters;
    const ClientCapabilities& abilities;
};

/// Throws BadInput or a Json::exception if the parameters are wrong.
using Answer = Json (*)(const Question& question);
/// For a request about one document. Null if there is no such method.
Answer find_answer(std::string_view method);

Point read_point(const Json& point);

} // namespace mercury::editors::lsp
