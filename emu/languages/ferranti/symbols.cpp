#include "emu/languages/ferranti/symbols.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::ferranti {

SymbolTable::Id SymbolTable::find_or_add(Symbol::Kind kind, int number, int routine) {
    const auto [entry, added] = ids_.emplace(Key{kind, number, routine}, symbols_.size());
    if (added) {
        symbols_.push_back({kind, number, std::max(routine, 0)});
        units_.push_back(Unit::mediums);
    }
    return entry->second;
}

SymbolTable::Id SymbolTable::use(const Term& term, int routine) {
    routine = term.routine.value_or(routine);
    const bool parameter = term.kind == Term::Kind::parameter;
    if (!parameter && term.number == 0 && routine < 1) {
        throw Refusal(FaultNumber::none, term.mention.position,
                      "this means the start of the present routine, but there is none",
                      "Name the routine, as in v/1.");
    }
    const Id id = parameter          ? find_or_add(Symbol::Kind::parameter, term.number, 0)
                  : term.number == 0 ? find_or_add(Symbol::Kind::routine, routine, 0)
                                     : find_or_add(Symbol::Kind::label, term.number, routine);
    symbols_[id].references.push_back(term.mention);
    if (parameter && !symbols_[id].definition) {
        throw Refusal(FaultNumber::parameter_not_set, term.mention.position,
                      fmt::format("parameter ×{} is not set", term.number),
                      fmt::format("Set it on an earlier line, as in ×{}=40.", term.number));
    }
    return id;
}

SymbolTable::Id SymbolTable::set(Symbol::Kind kind, int number, int routine, Mention mention,
                                 ShortAddress address, std::optional<std::size_t> chapter,
                                 Unit unit) {
    if (kind == Symbol::Kind::parameter) {
        ids_.erase(Key{kind, number, routine});
    } else if (kind == Symbol::Kind::label && number == 0) {
        throw Refusal(FaultNumber::set_twice, mention.position,
                      "label 0 is the routine's start, and cannot be set",
                      "Labels are numbered from 1 to 100.");
    }
    const Id id = find_or_add(kind, number, routine);
    Symbol& symbol = symbols_[id];
    if (symbol.definition) {
        throw Refusal(FaultNumber::set_twice, mention.position,
                      fmt::format("{} is set twice: first on line {}", symbol.name(),
                                  symbol.definition->position.line),
                      "Give one of them another number.");
    }
    symbol.definition = mention;
    symbol.address = address;
    symbol.chapter = chapter;
    units_[id] = unit;
    return id;
}

void SymbolTable::require_all_set(Messages& messages) const {
    for (const Symbol& symbol : symbols_) {
        if (symbol.definition || symbol.kind == Symbol::Kind::parameter) {
            continue;
        }
        const Position first_use = symbol.references.front().position;
        if (symbol.kind == Symbol::Kind::routine) {
            messages.refuse(
                {FaultNumber::none, first_use,
                 fmt::format("v/{0} is not set: there is no routine {0}", symbol.number),
                 fmt::format("Begin it with the line R{}.", symbol.number)});
        } else {
            messages.refuse(
                {FaultNumber::none, first_use, fmt::format("label {} is not set", symbol.name()),
                 fmt::format("Write ({0} after the item that it names. For a label of another "
                             "routine, write v{0}/ and that routine's number.",
                             symbol.number)});
        }
    }
}

} // namespace mercury::ferranti
