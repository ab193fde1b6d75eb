#include "ui/editors/lsp/glossary.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::editors::lsp {
namespace {

// clang-format off
constexpr Term statement_terms[] = {
    {"print", "print (x) 3, 2", "Prints a value: here with 3 digits before the point and 2 after. 0 before the point gives floating form."},
    {"read", "read (x)", "Takes the next number from the data tape, into a variable or an index."},
    {"newline", "newline", "Starts a new line on the teleprinter."},
    {"space", "space", "Prints a space."},
    {"caption", "caption", "Prints the whole of the next line, each time that it is reached."},
    {"title", "title", "Prints the whole of the next line once, before the program starts."},
    {"jump", "jump 7, a > b", "Goes to a label of this chapter, if the condition holds or there is none. jump (n) goes to the label kept in n."},
    {"repeat", "repeat", "Closes the innermost cycle: goes round again unless its index equals its limit."},
    {"check", "check (x, y, e, 7)", "Goes to the label if x and y differ by less than e."},
    {"end", "end", "Ends the run."},
    {"halt", "halt", "Stops until the prepulse button is pressed."},
    {"hoot", "hoot", "Sounds the loudspeaker for a second."},
    {"int step", "int step (10)", "Takes one Runge–Kutta step of length h from x, for y1 to yn. The statements at the label set the derivatives f1 to fn, and end with 592, 0."},
    {"chapter", "chapter 1", "Opens a chapter: as much program as core holds at once. Chapter 0 comes last, and is entered first."},
    {"close", "close", "Ends a chapter. Reaching the close of chapter 0 ends the run."},
    {"variables", "variables 1", "Takes another chapter's reservations, so that both mean the same main variables."},
    {"across", "across 7/1", "Goes to a label of another chapter, here label 7 of chapter 1, which is first read from the drum."},
    {"down", "down 7/1", "Calls a label of another chapter, here label 7 of chapter 1. Its up comes back to the next statement."},
    {"up", "up", "Goes back to the statement after the last down."},
    {"preserve", "preserve", "Saves all the variables and indices on the drum."},
    {"restore", "restore", "Fetches the variables and indices that preserve saved."},
    {"programme", "programme -501", "The chapters that follow have their own numbering. down 7/1 - 501 reaches one."},
    {"rmp", "rmp", "Reads more program: goes on to the next chapter 0 of the tape, keeping all numbers."},
    {"psa", "psa", "Reports, on translation, how many registers the chapter has free."},
    {"double length", "double length", "Allows arithmetic on double-length pairs, such as ((u, v)) = ((a, b)) * ((c, d))."},
    {"template", "template tape", "Names the template that gives the moving-head file its structure."},
    {"contents", "contents BT 1 2 3 ET", "Says what the moving-head file holds at the start."},
    {"moveh", "moveh F", "Moves the file's head along the arcs named."},
    {"readw", "readw (x)", "Reads the word of the node under the head."},
    {"writew", "writew (x)", "Writes the word of the node under the head."},
    {"on node", "on node (DATA, else) jump (1, next)", "Jumps by the type of the node under the head."},
    {"refine", "refine words = n", "Fixes a parameter of the file's template."},
    {"xform", "xform record (n)", "Changes the file's structure just after the head, by one of the template's transforms."},
};

constexpr Term reservation_term{"", "", "Reserves main variables, from suffix 0 up to the number. They are apart from the special variable with the same letter."};
constexpr Term cycle_term{"", "i = 1(1)10", "Opens a cycle: the statements up to its repeat are obeyed from the first value, by steps of the second, until the index equals the third."};
constexpr Term index_term{"", "", "Sets an index, from indices and whole numbers."};
constexpr Term rounded_term{"", "", "Sets a variable, in rounded orders, which can leave a whole number a little off. Names side by side are multiplied."};
constexpr Term unrounded_term{"", "", "Sets a variable, in unrounded orders, which are exact for whole numbers."};
constexpr Term keep_label_term{"", "n) = 7)", "Keeps a label in an index, for jump (n)."};
constexpr Term complex_term{"", "(u, v) = (a, b) * (c, d)", "Complex arithmetic, on pairs of a real and an imaginary part."};
constexpr Term double_term{"", "((u, v)) = ((a, b)) * ((c, d))", "Double-length arithmetic. The value of a pair is the sum of its two parts."};
constexpr Term quickie_term{"", "", "A quickie: the function is kept in this chapter, and not read from the drum at each use."};
constexpr Term data_term{"→", "→", "Alone on a line, starts the data tape. A second one ends it."};

constexpr Term assembly_terms[] = {
    {"@", "@128", "Assembles from this address on."},
    {"!", "!v1", "Starts the run at this address."},
    {"trap", "trap 7", "Calls a native routine. It appears in listings of Autocode, and here is a fault."},
};

constexpr Term ferranti_terms[] = {
    {"C", "C1P2", "Begins a chapter, here chapter 1, to run from page 2. C1P3-5 keeps it within pages 3 to 5."},
    {"R", "R7", "Begins a routine, at an even medium. Labels are local to it."},
    {"E", "E v/1", "Ends the program, and enters it at this address. Data may follow."},
    {"A", "A v/2", "Across: goes to this address, bringing its chapter from the drum."},
    {"D", "D v/2", "Down: calls an address in another chapter. U comes back."},
    {"U", "U", "Up: goes back to the item after the last down."},
    {"L", "L2.4", "Goes on assembling at this address."},
    {"M", "M v1/1", "A correction: assembles over what is already translated, at a label or at sector.line."},
    {"F", "F200", "Puts the program on the drum from this sector, and not from 128."},
    {"T", "T", "A title, which is printed on translation. Two blank rows, written ~~, end it."},
    {"N", "N", "The rest of the line is a name, and is passed over."},
    {"+)", "+)", "Goes on at an even medium."},
    {"*", "*", "Alone, prints where each chapter and routine lies."},
};

constexpr Term long_term{"", "", "A long: the nearest number that the machine holds, at the next even medium. A power of ten may follow a comma."};
constexpr Term short_terms[] = {
    {"=", "=5", "A short that holds a number, or an address counted in mediums."},
    {">", ">2.1+", "A short that holds an address counted in shorts."},
    {"≠", "≠2.2", "A short that holds an address counted in longs."},
};

constexpr std::pair<std::string_view, std::string_view> function_meanings[] = {
    {"sqrt", "The square root of x."},
    {"sin", "The sine of x, in radians."},
    {"cos", "The cosine of x, in radians."},
    {"tan", "The tangent of x, in radians."},
    {"log", "The logarithm of x, to base e."},
    {"exp", "The exponential: e to the power x."},
    {"radius", "The distance of the point (x, y) from the origin: √(x² + y²)."},
    {"arctan", "The angle of the point (x, y), from −π to π."},
    {"mod", "The absolute value of x."},
    {"intpt", "The largest whole number that is not above x."},
    {"frpt", "What is left of x when its φ intpt is taken away."},
    {"sign", "−1 if x is below zero, and otherwise +1."},
    {"parity", "+1 if n is even, and −1 if it is odd."},
    {"poly", "The polynomial a0 + a1·x + … + an·xⁿ."},
    {"divide", "x divided by y, where each may be an expression."},
    {"max", "The suffix of the first largest of xp to xq."},
    {"min", "The suffix of the first least of xp to xq."},
    {"1", "Opens a window on the auxiliary store at a page of core, with a as its code word. The first row starts at address + 1."},
    {"2", "Reads the next n words into a window, at suffixes i onwards."},
    {"3", "Reads the next n words into a window, at suffixes i onwards. Changes to them go back to the store."},
    {"4", "Makes room in a window, at suffixes i onwards, for the next n words to be written."},
    {"5", "Closes a window, and writes its last rows to the store."},
    {"6", "Reads n words of the auxiliary store into x0 onwards."},
    {"7", "Writes n words from x0 onwards to the auxiliary store."},
    {"8", "Prints the u × v matrix at a', with m digits before the point and n after."},
    {"9", "Prints the u × v matrix at a' in floating form, with n decimals."},
    {"10", "Reads u numbers from the data tape to the auxiliary store at a'."},
    {"11", "The matrix sum A = B + C, over u elements."},
    {"12", "The matrix difference A = B − C, over u elements."},
    {"13", "A = B + xC, over u elements."},
    {"14", "A = B − xC, over u elements."},
    {"15", "Copies u elements of B to A."},
    {"16", "A is the transpose of the u × v matrix B."},
    {"17", "A = B + I, where B is u × u and I is the unit matrix."},
    {"18", "A = B − I, where B is u × u and I is the unit matrix."},
    {"19", "A = B + xI, where B is u × u and I is the unit matrix."},
    {"20", "A = B − xI, where B is u × u and I is the unit matrix."},
    {"21", "A = B + D, where B is u × u and D is a diagonal held as a vector."},
    {"22", "A = B − D, where B is u × u and D is a diagonal held as a vector."},
    {"23", "A = B + xD, where B is u × u and D is a diagonal held as a vector."},
    {"24", "A = B − xD, where B is u × u and D is a diagonal held as a vector."},
    {"25", "The determinant of the u × u matrix at a', which is destroyed."},
    {"26", "The matrix product A = BC, where B is u × w and C is w × v."},
    {"27", "A is B times the transpose of C, where B is u × w and C is v × w."},
    {"28", "Solves equations: the m × n matrix A becomes B⁻¹A. B is m × m, and is destroyed."},
    {"30", "Brings a record to the top of the ladder, and copies it to x0 … x31."},
    {"31", "Brings a record to the top of the ladder, and replaces it with x0 … x31."},
    {"32", "Lifts some records from a depth of the ladder to its top, in their order."},
    {"33", "Pushes x0 … x31 on to the ladder."},
    {"34", "Pops x0 … x31 from the ladder."},
    {"40", "Reads n words of a file on floppy disk into x0 onwards."},
    {"41", "Writes n words from x0 onwards to a file on floppy disk."},
    {"42", "Waits until every changed page is on its floppy disk, and saves the images."},
};

constexpr Sign autocode_signs[] = {
    {"φ", "phi", U"", "Comes before the name or number of a function."},
    {"π", "pi", U"pi $ £", "3.14159…, set afresh at each change of chapter."},
    {"→", "arrow", U"->", "Reserves main variables, as in x → 10. Alone on a line, starts the data."},
    {"≈", "unrounded", U"~", "Assigns in unrounded orders, which are exact for whole numbers."},
    {"≠", "unequal", U"# != <>", "Is not equal to."},
    {"≥", "ge", U">=", "Is greater than or equal to."},
    {"≤", "le", U"<=", "Is less than or equal to."},
};

constexpr Sign machine_code_signs[] = {
    {"→", "arrow", U"->", "Alone on a line, starts the data."},
    {"≠", "unequal", U"#", "A short that holds an address counted in longs."},
    {"×", "times", U"", "Comes before the number of a preset parameter."},
};
// clang-format on

/// As the scanner gives it.
std::string scanned(std::string_view word) {
    std::string spelling = lower_case(word);
    std::erase(spelling, ' ');
    return spelling;
}

const Term* wordless_statement(std::span<const Token> tokens) {
    const auto spelt = [tokens](std::size_t at, std::string_view spelling) {
        return at < tokens.size() && tokens[at].spelling == spelling;
    };
    const auto has = [tokens](std::string_view spelling) {
        return ranges::any_of(tokens, [=](const Token& it) { return it.spelling == spelling; });
    };
    const Token::Kind kind = tokens.front().kind;
    if (kind == Token::Kind::function) {
        const bool alone = tokens.size() == 1 || tokens[1].kind == Token::Kind::comment;
        return alone && tokens.front().spelling >= "a" ? &quickie_term : nullptr;
    }
    if (spelt(1, "→")) {
        return &reservation_term;
    }
    if (!has("=") && !has("≈")) {
        return nullptr;
    }
    if (spelt(0, "(")) {
        return spelt(1, "(") ? &double_term : &complex_term;
    }
    if (kind == Token::Kind::index) {
        const bool calls = tokens.size() > 2 && tokens[2].kind == Token::Kind::function;
        return spelt(1, ")") ? &keep_label_term : has("(") && !calls ? &cycle_term : &index_term;
    }
    return has("≈") ? &unrounded_term : &rounded_term;
}

} // namespace

std::span<const Term> terms_of(Language language) {
    if (language == Language::autocode) {
        return statement_terms;
    }
    return language == Language::assembly ? std::span<const Term>(assembly_terms) : ferranti_terms;
}

const Term* find_term(Language language, std::string_view spelling) {
    spelling = spelling == "program" ? "programme" : spelling;
    for (const Term& term : terms_of(language)) {
        if (scanned(term.word) == spelling) {
            return &term;
        }
    }
    return spelling == data_term.word && language != Language::ferranti ? &data_term : nullptr;
}

std::size_t statement_word_length(std::u32string_view statement) {
    std::size_t longest = statement.starts_with(U"program") ? 7 : 0;
    for (const Term& term : statement_terms) {
        if (!statement.starts_with(static_cast<char32_t>(term.word.front()))) {
            continue;
        }
        // A word that stands alone may also start an assignment: up = 1 sets u with suffix p.
        const std::u32string word = decode_utf8(scanned(term.word));
        if (term.form == term.word ? statement == word : statement.starts_with(word)) {
            longest = std::max(longest, word.size());
        }
    }
    return longest;
}

const Term* wordless_term(Language language, std::span<const Token> tokens) {
    if (tokens.empty()) {
        return nullptr;
    }
    if (language == Language::autocode) {
        return wordless_statement(tokens);
    }
    const std::string& prefix = tokens.front().spelling;
    for (const Term& term : short_terms) {
        if (prefix == term.word) {
            return &term;
        }
    }
    const bool is_number = tokens.front().kind == Token::Kind::number;
    return is_number && (prefix.starts_with('+') || prefix.starts_with('-')) ? &long_term : nullptr;
}

std::string_view meaning_of(const autocode::Signature& function) {
    for (const auto& [name, meaning] : function_meanings) {
        if (name == function.name) {
            return meaning;
        }
    }
    return {};
}

std::span<const Sign> signs_of(Language language) {
    if (language == Language::autocode) {
        return autocode_signs;
    }
    return std::span(machine_code_signs).subspan(language == Language::assembly ? 0 : 1, 2);
}

} // namespace mercury::editors::lsp
