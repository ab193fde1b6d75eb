// Data for the floppy card's tests.
#pragma once

#include "devices/floppy/files.hpp"
#include "devices/floppy/floppy_card.hpp"
#include "devices/floppy/image.hpp"
#include "emu/fault.hpp"
#include "tests/support/catch.hpp"

#include <random>

namespace mercury::floppy {

/// A seeded source of numbers that gives the same ones with every standard library.
struct Dice {
    std::size_t below(std::size_t limit) { return engine() % limit; }
    std::mt19937 engine;
};

/// Bytes that are never zero, and do not repeat from one sector to the next.
inline Bytes pattern(std::size_t count, std::size_t start = 0) {
    Bytes bytes(count);
    for (std::size_t place = 0; place < count; ++place) {
        bytes[place] = static_cast<std::uint8_t>(1 + (start + place) % 251);
    }
    return bytes;
}

inline Bytes file_on(const Disk& disk, int number) {
    const Survey found = survey(disk);
    CAPTURE(found.problems);
    REQUIRE(found.problems.empty());
    REQUIRE(found.find(number) != nullptr);
    return extract(disk, found, *found.find(number));
}

template <class State>
Bytes saved(State& state) {
    Archive archive;
    archive(state);
    return archive.take();
}

template <class State>
void load(State& state, const Bytes& bytes) {
    Archive archive(bytes);
    archive(state);
    archive.finish();
}

} // namespace mercury::floppy
