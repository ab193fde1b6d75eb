// The chapters, routines, labels and parameters of a program: where each is set, and where used.
#pragma once

#include "emu/languages/ferranti/statement.hpp"

#include <map>
#include <tuple>

namespace mercury::ferranti {

class SymbolTable {
public:
    using Id = std::size_t;

    /// Notes the use of a label or a parameter. A label need not be set yet; a parameter must be.
    /// Labels outside any routine are kept apart by a `routine` below 1.
    Id use(const Term& term, int routine);

    /// Each setting of a parameter makes a new symbol. Anything else can be set only once.
    /// `unit` is the size of the item that a label names.
    Id set(Symbol::Kind kind, int number, int routine, Mention mention, ShortAddress address,
           std::optional<std::size_t> chapter, Unit unit = Unit::mediums);

    Symbol& operator[](Id id) { return symbols_[id]; }
    const Symbol& operator[](Id id) const { return symbols_[id]; }
    Unit unit(Id id) const { return units_[id]; }

    /// Refuses the first use of each label or routine that is never set.
    void require_all_set(Messages& messages) const;

    std::vector<Symbol> take() { return std::move(symbols_); }

private:
    using Key = std::tuple<Symbol::Kind, int, int>;

    Id find_or_add(Symbol::Kind kind, int number, int routine);

    std::vector<Symbol> symbols_;
    std::vector<Unit> units_;
    std::map<Key, Id> ids_;
};

} // namespace mercury::ferranti
