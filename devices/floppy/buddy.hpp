// The generalised buddy system of Burton, "A Buddy System Variation for Disk Storage Allocation"
// (CACM, 1976). A block of SIZE(i) splits into SIZE(i - 1) on the left and SIZE(i - k(i)) on the
// right, so a well-chosen table keeps blocks from straddling tracks and cylinders.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace mercury::floppy {

struct Block {
    std::size_t address = 0;
    std::size_t size = 0;
    bool free = false;

    bool operator==(const Block&) const = default;
};

class BuddyAllocator {
public:
    static constexpr std::size_t max_sizes = 255;
    static constexpr std::size_t max_units = std::size_t{1} << 24;

    /// A free store of `count` blocks of the largest size. `sizes` must rise, and k follows from
    /// their differences; the first few may be indivisible. Throws BadInput for any other table.
    BuddyAllocator(std::span<const std::size_t> sizes, std::size_t count);

    /// A block of at least `size`, cut from the smallest free block that will do.
    std::optional<Block> allocate(std::size_t size);
    /// The indivisible block that holds `address`, if there is one and it is free.
    std::optional<Block> claim(std::size_t address);
    /// Frees the block that starts at `address`, and merges it with each free buddy in turn.
    /// Throws std::invalid_argument if no block in use starts there.
    void release(std::size_t address);

    std::size_t free_units() const { return free_units_; }
    std::size_t largest_free() const;
    /// Every block, free or not, by address.
    std::vector<Block> blocks() const;

private:
    using Index = std::uint8_t; ///< A row of the table.

    struct Row {
        std::size_t size = 0;
        std::optional<Index> right;    ///< i - k(i); nothing if the size is indivisible.
        std::vector<std::size_t> free; ///< Addresses, rising.
    };
    struct ControlArea {
        Index index = 0;
        /// In a right block, its buddy's index. A left block keeps its parent's I-field here.
        Index i_field = 0;
        bool starts_block : 1 = false;
        bool free : 1 = false;
        bool is_right : 1 = false;
        /// A left block keeps its parent's `is_right` here, and a right block its parent's
        /// `memory`.
        bool memory : 1 = false;
    };

    Block block_at(std::size_t address) const;
    void list(std::size_t address);
    void unlist(std::size_t address);
    /// Splits an unlisted block, frees one part, and gives the address of the other.
    std::size_t split(std::size_t address, bool keep_right);
    std::optional<std::size_t> free_buddy(std::size_t address) const;
    void merge(std::size_t left, std::size_t right);
    /// For each row, the smallest block of at least `size` that splitting can give; 0 if none.
    std::vector<std::size_t> tightest_fits(std::size_t size) const;

    std::vector<Row> rows_;
    std::vector<ControlArea> areas_; ///< By address. Kept in primary store, as Burton advises.
    std::size_t free_units_ = 0;
};

} // namespace mercury::floppy
