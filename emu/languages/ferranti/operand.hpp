// How a written address becomes the n of an order, or a short.
#pragma once

#include "emu/languages/ferranti/symbols.hpp"

namespace mercury::ferranti {

/// An address whose symbols are known, though some of them may not be set yet.
struct Sum {
    struct Part {
        SymbolTable::Id symbol = 0;
        bool subtracted = false;
    };

    Position position;
    int fixed = 0; ///< In shorts.
    std::vector<Part> parts;
    /// What `*` stands for, and how many times it comes.
    ShortAddress here;
    int heres = 0;
};

/// What an order or a short makes of its address.
struct Counting {
    Unit unit = Unit::mediums;
    /// The fixed part lies within this many units of 0.
    int reach = 1024;
    /// Functions 10 to 17 and 30 to 37 take each label in the unit of the item that it labels.
    bool labels_in_own_unit = false;
};

/// The function that Ferranti's table gave this code, or null: it had no 56, 65 or 66.
const Function* translated_function(int code);
Counting counting_of(int code);

/// Only the fixed part is checked, as in the original. Sums wrap round.
void require_fit(const Sum& sum, Counting counting);

/// Each symbol is brought to the unit by itself, and loses what it has over.
/// The result is from 0 up to `reach`.
int count(const Sum& sum, Counting counting, const SymbolTable& symbols);

/// The order for three written digits. `n` may have an eleventh bit, for a short's address.
Order translated_order(int digits, int n);

} // namespace mercury::ferranti
