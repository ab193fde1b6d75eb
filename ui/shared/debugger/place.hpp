// Anything in the machine that holds a value, and so can be shown, watched or changed.
#pragma once

#include "ui/shared/job/job.hpp"

namespace mercury::debugger {

enum class Register : std::uint8_t {
    b0,
    b1,
    b2,
    b3,
    b4,
    b5,
    b6,
    b7, // So that Register{n} is Bn.
    accumulator,
    b_test,
    sac_test,
    sector,
    control,
    hand_switches,
};

/// In the order of Register. They are typed after a $.
inline constexpr std::array<std::string_view, 14> register_names{
    "b0", "b1", "b2", "b3", "b4", "b5", "b6", "b7", "a", "bt", "st", "t", "control", "switches"};

struct Place {
    enum class Kind : std::uint8_t { long_word, short_word, index, auxiliary, processor };

    Kind kind = Kind::long_word;
    int address = 0;

    static Place of(LongAddress at) { return {Kind::long_word, at.value}; }
    static Place of(ShortAddress at) { return {Kind::short_word, at.value}; }
    static Place of(Register which) { return {Kind::processor, static_cast<int>(which)}; }
    /// As its short, but read with a sign.
    static Place index(char letter) { return {Kind::index, autocode::index_address(letter).value}; }
    static Place auxiliary(int at) { return {Kind::auxiliary, at}; }

    /// Forty bits, as against ten.
    bool holds_long() const;
    bool operator==(const Place&) const = default;
};

/// The bits in a place.
using Contents = std::variant<Word, Short>;

bool exists(const Machine& machine, Place place);
/// These take no machine time, and throw BadInput if there is no such place.
Contents peek(const Machine& machine, Place place);
void poke(Machine& machine, Place place, Contents contents);

inline bool in_core(Place place) {
    return place.kind <= Place::Kind::index;
}
/// The quick way to to_number(peek()).
[[gnu::always_inline]] inline double number_in_core(const Core& core, Place place) {
    if (place.kind == Place::Kind::long_word) {
        return to_double(core.get(LongAddress{place.address}));
    }
    const Short bits = core.get(ShortAddress{place.address});
    return place.kind == Place::Kind::index ? to_signed(bits) : bits;
}

double to_number(Place place, Contents contents);
/// Throws BadInput if the place cannot hold the number.
Contents to_contents(Place place, double number);

/// In decimal: a whole number in full, and any other to the eight figures that a long is good for.
/// It has more where those would make it look rounder than it is: 10.00000003.
std::string format_number(double number);

} // namespace mercury::debugger
