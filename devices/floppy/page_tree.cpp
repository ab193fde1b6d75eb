#include "devices/floppy/page_tree.hpp"

namespace mercury::floppy {

PageTree::PageTree(std::size_t capacity, Policy policy)
    : policy_(policy), pages_(capacity + 1), links_(capacity + 1) {
    for (Slot slot = capacity; slot != root; --slot) {
        vacant_.push_back(slot);
    }
}

PageTree::Search PageTree::use(Slot parent, std::size_t drive, DiskSector sector) {
    Search search;
    for (Slot slot = links_[owner(parent)].first; slot != root; slot = links_[slot].older) {
        ++search.links;
        if (pages_[slot].sector == sector && pages_[slot].drive == drive) {
            unlink(slot);
            link(owner(parent), slot);
            search.slot = slot;
            break;
        }
    }
    return search;
}

PageTree::Slot PageTree::insert(Slot parent, const CachePage& page) {
    const Slot slot = vacant_.back();
    vacant_.pop_back();
    pages_[slot] = page;
    link(owner(parent), slot);
    return slot;
}

void PageTree::remove(Slot slot) {
    unlink(slot);
    pages_[slot].sector = null_sector;
    vacant_.push_back(slot);
}

PageTree::Slot PageTree::victim() const {
    Slot slot = root;
    while (links_[slot].last != root) {
        slot = links_[slot].last;
    }
    return slot;
}

const CachePage* PageTree::find(std::size_t drive, DiskSector sector) const {
    const auto found = std::find_if(pages_.begin(), pages_.end(), [&](const CachePage& page) {
        return page.sector == sector && page.drive == drive;
    });
    return sector == null_sector || found == pages_.end() ? nullptr : &*found;
}

std::vector<PageTree::Slot> PageTree::chain(Slot parent) const {
    std::vector<Slot> slots;
    for (Slot slot = links_[parent].first; slot != root; slot = links_[slot].older) {
        slots.push_back(slot);
    }
    return slots;
}

std::vector<PageTree::Slot> PageTree::walk() const {
    std::vector<Slot> slots;
    walk(root, slots);
    return slots;
}

void PageTree::walk(Slot parent, std::vector<Slot>& slots) const {
    for (Slot slot = links_[parent].first; slot != root; slot = links_[slot].older) {
        slots.push_back(slot);
        walk(slot, slots);
    }
}

void PageTree::link(Slot parent, Slot slot) {
    const Slot first = links_[parent].first;
    links_[slot].parent = parent;
    links_[slot].newer = root;
    links_[slot].older = first;
    (first == root ? links_[parent].last : links_[first].newer) = slot;
    links_[parent].first = slot;
}

void PageTree::unlink(Slot slot) {
    const Links& gone = links_[slot];
    (gone.newer == root ? links_[gone.parent].first : links_[gone.newer].older) = gone.older;
    (gone.older == root ? links_[gone.parent].last : links_[gone.older].newer) = gone.newer;
}

void PageTree::serialise(Archive& archive) {
    std::vector<CachePage> pages;
    for (const Slot slot : walk()) {
        pages.push_back(pages_[slot]);
    }
    archive(pages);
    if (!archive.loading()) {
        return;
    }
    archive.require(pages.size() <= capacity(), "the floppy cache has too many pages");
    std::vector<Slot> slots;
    Slot parent = root;
    for (const CachePage& page : pages) {
        archive.require(find(page.drive, page.sector) == nullptr, "a sector is cached twice");
        while (parent != root &&
               (pages_[parent].role != page.role.parent() || pages_[parent].drive != page.drive)) {
            parent = links_[parent].parent;
        }
        archive.require(policy_ == Policy::lru || parent != root || page.role.level == Level::disk,
                        "a cached page lacks its parent");
        parent = insert(parent, page);
        slots.push_back(parent);
    }
    // Each page went to the front, which reversed every chain; this turns them back.
    for (auto slot = slots.rbegin(); slot != slots.rend(); ++slot) {
        unlink(*slot);
        link(links_[*slot].parent, *slot);
    }
}

} // namespace mercury::floppy
