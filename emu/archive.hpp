// State as bytes. One function, `void serialise(Archive&)`, serves a type for saving and loading.
//
// Integers are little-endian at their own width, a bool is one byte, and a sequence of varying
// length follows a 32-bit count. Loading never reads past the end, and throws BadInput; a type
// checks its own invariants with require(), since the bytes may come from anywhere.
#pragma once

#include "emu/clock.hpp"
#include "emu/core.hpp"

#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace mercury {

using Bytes = std::vector<std::uint8_t>;

class Archive {
public:
    /// An archive to save into.
    Archive() = default;
    /// An archive to load from. `bytes` must outlive it.
    explicit Archive(std::span<const std::uint8_t> bytes) : loading_(true), input_(bytes) {}

    bool loading() const { return loading_; }
    /// What has been saved.
    Bytes take() { return std::move(output_); }

    /// When loading, throws BadInput("damaged: " + what) unless `sound`.
    void require(bool sound, std::string_view what) const;
    /// When loading, requires that no bytes are left over.
    void finish() const;

    template <class... Values>
    void operator()(Values&... values) {
        (item(values), ...);
    }
    void raw(std::span<std::uint8_t> bytes);

private:
    void integer(std::uint64_t& value, std::size_t width);
    std::size_t count(std::size_t size);
    void shorts(std::span<Short> values);

    template <class T>
    void item(T& value) {
        if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
            auto wide = static_cast<std::uint64_t>(value);
            integer(wide, sizeof(T));
            if (loading_) {
                value = static_cast<T>(wide);
            }
        } else {
            value.serialise(*this);
        }
    }
    template <class Tag>
    void item(Address<Tag>& address) {
        item(address.value);
    }
    template <class T, std::size_t Count>
    void item(std::array<T, Count>& values) {
        elements(std::span<T>(values));
    }
    template <class T>
    void item(std::vector<T>& values) {
        const std::size_t size = count(values.size());
        if (!loading_ || std::is_arithmetic_v<T>) {
            values.resize(size);
            elements(std::span<T>(values));
            return;
        }
        // Growing as the bytes arrive keeps a false count from claiming memory.
        values.clear();
        while (values.size() < size) {
            item(values.emplace_back());
        }
    }
    template <class T>
    void item(std::optional<T>& value) {
        bool present = value.has_value();
        item(present);
        if (loading_) {
            value = present ? std::optional<T>(T{}) : std::nullopt;
        }
        if (present) {
            item(*value);
        }
    }
    void item(std::string& text);
    void item(Duration& span);
    void item(Clock& clock);
    void item(Word& word);
    void item(PageData& page) { shorts(page.shorts); }
    void item(Core& core) { shorts(core.shorts()); }

    template <class T>
    void elements(std::span<T> values) {
        if constexpr (std::is_same_v<T, std::uint8_t>) {
            raw(values);
        } else {
            for (T& value : values) {
                item(value);
            }
        }
    }

    bool loading_ = false;
    std::span<const std::uint8_t> input_;
    Bytes output_;
};

} // namespace mercury
