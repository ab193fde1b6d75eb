// The cache's pages, linked as in Goldman, "Floppy controller speeds access with cache" (Mini-Micro
// Systems, February 1983): root, disks, file headers, bins, data. Each page heads a chain of its
// children, most recently used first, so a page that is used takes its whole subtree forward.
//
// Policy::lru is the plain list that Goldman compares it with: every page is in the root's chain.
#pragma once

#include "devices/floppy/layout.hpp"

namespace mercury::floppy {

enum class Policy : std::uint8_t { tree, lru };

struct CachePage {
    std::uint8_t drive = 0;
    DiskSector sector;
    Role role;
    bool dirty = false; ///< Newer than the disk.
    SectorData data{};

    void serialise(Archive& archive) { archive(drive, sector, role, dirty, data); }
};

class PageTree {
public:
    /// Where a page is held. It stays there until it is removed.
    using Slot = std::size_t;
    static constexpr Slot root = 0;

    struct Search {
        std::optional<Slot> slot;
        int links = 0; ///< How many pages were looked at.
    };

    /// The root is not counted in `capacity`.
    PageTree(std::size_t capacity, Policy policy);

    /// Searches the chain of `parent`, and moves the page to the front if it is there.
    Search use(Slot parent, std::size_t drive, DiskSector sector);
    /// Puts a page at the front of the chain of `parent`. The tree must not be full.
    Slot insert(Slot parent, const CachePage& page);
    /// The page must have no children.
    void remove(Slot slot);
    /// The deepest page of the least recently used branch, so never a parent.
    Slot victim() const;

    CachePage& operator[](Slot slot) { return pages_[slot]; }
    const CachePage& operator[](Slot slot) const { return pages_[slot]; }
    /// Finds a page without using it.
    const CachePage* find(std::size_t drive, DiskSector sector) const;
    /// The children of a page, most recently used first.
    std::vector<Slot> chain(Slot parent) const;
    /// Every page but the root, each followed by its subtree.
    std::vector<Slot> walk() const;

    std::size_t size() const { return capacity() - vacant_.size(); }
    std::size_t capacity() const { return pages_.size() - 1; }
    bool full() const { return vacant_.empty(); }

    /// When loading, the tree must be empty.
    void serialise(Archive& archive);

private:
    /// The root is in no chain, so a link to it marks the end of one.
    struct Links {
        Slot parent = root;
        Slot newer = root;
        Slot older = root;
        Slot first = root;
        Slot last = root;
    };

    Slot owner(Slot parent) const { return policy_ == Policy::tree ? parent : root; }
    void link(Slot parent, Slot slot);
    void unlink(Slot slot);
    void walk(Slot parent, std::vector<Slot>& slots) const;

    Policy policy_;
    std::vector<CachePage> pages_;
    std::vector<Links> links_;
    std::vector<Slot> vacant_;
};

} // namespace mercury::floppy
