#include "emu/archive.hpp"

#include "emu/fault.hpp"

namespace mercury {

void Archive::require(bool sound, std::string_view what) const {
    if (loading_ && !sound) {
        throw BadInput("damaged: " + std::string(what));
    }
}

void Archive::finish() const {
    require(input_.empty(), "there are bytes after its end");
}

void Archive::raw(std::span<std::uint8_t> bytes) {
    if (!loading_) {
        output_.insert(output_.end(), bytes.begin(), bytes.end());
        return;
    }
    require(bytes.size() <= input_.size(), "it ends too soon");
    std::copy_n(input_.begin(), bytes.size(), bytes.begin());
    input_ = input_.subspan(bytes.size());
}

void Archive::integer(std::uint64_t& value, std::size_t width) {
    if (!loading_) {
        for (std::size_t place = 0; place < width; ++place) {
            output_.push_back(static_cast<std::uint8_t>(value >> (8 * place)));
        }
        return;
    }
    require(width <= input_.size(), "it ends too soon");
    value = 0;
    for (std::size_t place = 0; place < width; ++place) {
        value |= std::uint64_t{input_[place]} << (8 * place);
    }
    input_ = input_.subspan(width);
}

std::size_t Archive::count(std::size_t size) {
    auto stored = static_cast<std::uint32_t>(size);
    item(stored);
    require(stored <= input_.size(), "it ends too soon");
    return stored;
}

void Archive::shorts(std::span<Short> values) {
    for (Short& value : values) {
        item(value);
        require(value <= short_mask, "a short has more than ten bits");
    }
}

void Archive::item(std::string& text) {
    text.resize(count(text.size()));
    raw({reinterpret_cast<std::uint8_t*>(text.data()), text.size()});
}

void Archive::item(Duration& span) {
    // Some 36,000 years: no run gets there, and sums of such times cannot overflow.
    constexpr std::int64_t limit = std::int64_t{1} << 60;
    std::int64_t microseconds = span.count();
    item(microseconds);
    require(-limit < microseconds && microseconds < limit, "a time is out of range");
    span = Duration{microseconds};
}

void Archive::item(Clock& clock) {
    (*this)(clock.now, clock.store_wait, clock.tape_wait);
    require(clock.store_wait >= 0us && clock.tape_wait >= 0us && clock.computing() >= 0us,
            "the clock's accounts do not add up");
}

void Archive::item(Word& word) {
    std::array<Short, 4> parts = word.shorts();
    shorts(parts);
    word = Word::from_shorts(parts);
}

} // namespace mercury
