// Reads a formula as it is written in algebra or in a later language, with brackets, powers and
// functions anywhere, and writes it out in Autocode.
#pragma once

#include "autocode/syntax/scanner.hpp"

#include <set>

namespace mercury::autocode {

/// What a program does with its letters, which settles whether `xi` is a product, for one.
struct Letters {
    std::set<char> reserved{}; ///< The groups of main variables,
    std::set<char> filled{};   ///< and those of which some member is given a value.
    std::set<char> assigned{}; ///< The special variables and indices that are given a value.
};

/// A function's name, in Autocode or elsewhere.
struct FunctionName {
    std::u32string name;
    /// What takes the place of the name and its bracket, as in "log(". Empty if nothing surely
    /// does.
    std::string opening;
    std::string remedy;
    bool is_ours = false;
};

/// The function with the longest name that is written there without a space. Null if there is none.
const FunctionName* function_named_at(const Scanner& scanner, std::size_t ahead);

/// The "e-3" of 1e-3.
struct PowerOfTen {
    std::size_t length = 0;
    int power = 0;
};
/// From just after a number, if what follows looks like its power of ten.
std::optional<PowerOfTen> power_of_ten_after(const Scanner& scanner, double number);

/// "2.5" and -3 make "0.0025".
std::string written_out(std::string digits, int power);

/// The statements that work out the parts of a formula that cannot stand within it.
struct Temporaries {
    std::string spare; ///< The letters of the primed variables that are free to hold such parts.
    bool rounded = true;
    std::vector<std::string> lines{};
};

/// Nothing if it is no formula, could be read in two ways, or needs more spare variables than there
/// are. The result is a function only if `may_be_function`, as on the right of an assignment.
std::optional<std::string> formula_in_autocode(std::string_view formula, bool may_be_function,
                                               const Letters& letters, Temporaries& temporaries);

} // namespace mercury::autocode
