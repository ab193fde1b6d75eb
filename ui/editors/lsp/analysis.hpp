// All that is known of one document: its translation, and where its names are set and used.
#pragma once

#include "ui/editors/lsp/symbols.hpp"
#include "ui/shared/job/job.hpp"

#include <memory>

namespace mercury::editors::lsp {

class Analysis {
public:
    explicit Analysis(Tape tape);

    const Tape& tape() const { return tape_; }
    const Document& document() const { return *tape_.front().document; }
    const job::Job& job() const { return *job_; }
    /// Those about this document, and not the others on its tape.
    const Diagnostics& diagnostics() const { return diagnostics_; }
    bool has_error_on(int line) const;
    /// What an editor should underline for a message.
    Span extent_of(const Diagnostic& diagnostic) const;

    /// In order of their definitions, after those that have none.
    const std::vector<Symbol>& symbols() const { return symbols_; }
    /// The symbol that is set or used here, and that mention of it. Null if there is none.
    std::pair<const Symbol*, Span> symbol_at(Position position) const;

private:
    Tape tape_;
    std::unique_ptr<job::Job> job_;
    Diagnostics diagnostics_;
    std::vector<Symbol> symbols_;
};

} // namespace mercury::editors::lsp
