#include "ui/editors/lsp/workspace.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/job/file_kind.hpp"

namespace mercury::editors::lsp {
namespace {

job::FileEnding type_of(std::string_view uri, std::string_view language_id, std::string_view text) {
    job::FileEnding type = job::ending_of(uri.substr(0, uri.find('?')));
    for (const job::FileEnding& each : job::file_endings) {
        type = type.editor_id.empty() && each.editor_id == language_id ? each : type;
    }
    return type.editor_id.empty() ? job::ending_for(job::language_of({"", std::string(text)}))
                                  : type;
}

bool holds_templates(std::string_view name) {
    return job::ending_of(name).use == job::FileUse::templates;
}

} // namespace

void Workspace::open(const std::string& uri, std::string_view language_id, std::string text) {
    const job::FileEnding type = type_of(uri, language_id, text);
    Entry entry{{uri, "program" + std::string(type.text), nullptr}};
    take_text(entry, type.language.value_or(Language::autocode), std::move(text));
    entries_.insert_or_assign(uri, std::move(entry));
}

void Workspace::change(const std::string& uri, std::string text) {
    Entry& entry = entries_.at(uri);
    take_text(entry, entry.part.document->language(), std::move(text));
}

void Workspace::close(const std::string& uri) {
    entries_.erase(uri);
}

void Workspace::take_text(Entry& entry, Language language, std::string text) {
    entry.part.document = std::make_shared<const Document>(text, language);
    entry.text = std::move(text);
    entry.offers.clear();
    entry.wants.clear();
    entry.has_start = false;
    if (holds_templates(entry.part.source_name)) {
        entry.offers.insert("template");
        return;
    }
    const Document& document = *entry.part.document;
    for (int line = 1; language == Language::autocode && line <= document.line_count(); ++line) {
        for (const Token& token : document.line(line).tokens) {
            if (token.kind == Token::Kind::routine) {
                (token.defines ? entry.offers : entry.wants).insert(token.spelling);
            } else if (token.kind == Token::Kind::keyword && token.spelling == "template") {
                entry.wants.insert("template");
            } else if (token.kind == Token::Kind::chapter && token.defines &&
                       token.spelling == "0") {
                entry.has_start = true;
            }
        }
    }
}

/// A program is joined by the libraries that it calls and by any templates; a library, by the
/// first program that calls it.
Tape Workspace::tape_of(const Entry& entry) const {
    std::vector<const Entry*> joined{&entry};
    const auto any_offers = [&joined](const std::string& name) {
        return ranges::any_of(joined, [&](const Entry* it) { return it->offers.contains(name); });
    };
    const auto join = [&joined](const Entry& other) {
        return ranges::count(joined, &other) == 0 && joined.emplace_back(&other) != nullptr;
    };
    for (const auto& [uri, other] : entries_) {
        const auto calls_here = [&, &other = other](const std::string& name) {
            return other.wants.contains(name) && !other.offers.contains(name);
        };
        if (!entry.has_start && ranges::any_of(entry.offers, calls_here) && join(other)) {
            break;
        }
    }
    for (std::size_t next = 0; next < joined.size(); ++next) {
        for (const std::string& wanted : joined[next]->wants) {
            for (const auto& [uri, other] : entries_) {
                if (other.offers.contains(wanted) && !other.has_start &&
                    (wanted == "template" || !any_offers(wanted))) {
                    join(other);
                }
            }
        }
    }
    Tape tape;
    for (const Entry* each : joined) {
        tape.push_back(each->part);
    }
    return tape;
}

std::vector<std::string> Workspace::refresh() {
    std::vector<std::string> changed;
    for (auto& [uri, entry] : entries_) {
        if (holds_templates(entry.part.source_name)) {
            continue;
        }
        if (Tape tape = tape_of(entry); !entry.analysis || entry.analysis->tape() != tape) {
            entry.analysis.emplace(std::move(tape));
            changed.push_back(uri);
        }
    }
    return changed;
}

const std::string* Workspace::text(const std::string& uri) const {
    const auto found = entries_.find(uri);
    return found != entries_.end() ? &found->second.text : nullptr;
}

const Analysis* Workspace::analysis(const std::string& uri) const {
    const auto found = entries_.find(uri);
    return found != entries_.end() && found->second.analysis ? &*found->second.analysis : nullptr;
}

} // namespace mercury::editors::lsp
