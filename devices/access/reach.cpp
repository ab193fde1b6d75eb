#include "devices/access/reach.hpp"

#include "emu/fault.hpp"

#include <set>

namespace mercury::access {

Reach::Reach(Family family)
    : family_(std::move(family)), after_(max_sites + 1), before_(max_sites + 1) {
    constexpr int max_cursors = 200'000;
    const Stepper stepper(family_.form->layout, family_.bounds, Counting::rough);
    std::set<Cursor> seen;
    std::vector<Cursor> waiting, following;
    const auto link = [&](int from) {
        for (const Cursor& cursor : following) {
            const int to = stepper.ended(cursor) ? edge() : stepper.site(cursor);
            after_[from].set(to);
            before_[to].set(from);
            if (to != edge() && seen.insert(cursor).second) {
                waiting.push_back(cursor);
            }
        }
        following.clear();
    };
    stepper.start(following);
    link(edge());
    while (!waiting.empty()) {
        if (size_of(seen) > max_cursors) {
            throw BadInput("the template has too many forms to analyse; fix some parameters");
        }
        const Cursor cursor = waiting.back();
        waiting.pop_back();
        stepper.step(cursor, following);
        link(stepper.site(cursor));
    }
}

TypeSet Reach::types_at(const Places& places) const {
    const std::vector<int>& site_types = family_.form->layout.site_types;
    TypeSet types;
    for (int site = 0; site < size_of(site_types); ++site) {
        if (places[site]) {
            types.set(site_types[site]);
        }
    }
    return types;
}

Reach::Places Reach::scan(int site, const ArcRule& rule) const {
    const std::vector<Places>& neighbours = rule.direction > 0 ? after_ : before_;
    const int sites = size_of(family_.form->layout.site_types);
    Places at = Places{}.set(site);
    for (int stop = 0; stop < rule.count && rule.direction != 0; ++stop) {
        Places met = Places{}.set(edge(), at[edge()]);
        Places passed;
        for (Places moving = at; moving.any();) {
            Places next;
            for (int each = 0; each < sites; ++each) {
                next |= moving[each] ? neighbours[each] : Places{};
            }
            moving.reset();
            for (int each = 0; each < sites; ++each) {
                (rule.stops[each] ? met : moving)[each] = next[each] || met[each];
            }
            met[edge()] = met[edge()] || next[edge()];
            moving &= ~passed;
            passed |= moving;
        }
        if (std::exchange(at, met) == met) {
            break;
        }
    }
    return at;
}

const Reach::Places& Reach::ends(int label, int type) const {
    const auto [entry, fresh] = ends_.try_emplace({label, type});
    const Template& form = *family_.form;
    for (int site = 0; fresh && site < size_of(form.layout.site_types); ++site) {
        if (form.layout.site_types[site] == type && before_[site].any()) {
            const std::optional<int> rule = form.arcs[label][site];
            entry->second |= rule ? scan(site, form.rules[*rule]) : Places{}.set(edge());
        }
    }
    return entry->second;
}

TypeSet Reach::after(int label, const TypeSet& from) const {
    Places all;
    for (int type = 0; type < size_of(family_.form->types); ++type) {
        all |= from[type] ? ends(label, type) : Places{};
    }
    return types_at(all);
}

TypeSet Reach::may_lack(int label, const TypeSet& from) const {
    TypeSet lacking;
    for (int type = 0; type < size_of(family_.form->types); ++type) {
        lacking[type] = from[type] && ends(label, type)[edge()];
    }
    return lacking;
}

} // namespace mercury::access
