#include "autocode/runtime/checks/shared_places.hpp"

#include "emu/support/ranges.hpp"

#include <cstring>

namespace mercury::autocode {
namespace {

std::size_t place_of(LongAddress address) {
    return static_cast<std::size_t>(address - first_long(first_variable_page));
}

const Short* main_variables(const Core& core) {
    return core.shorts().data() + first_short(first_long(first_variable_page)).value;
}

bool is_unchanged(const SharedState& state, std::size_t place, const Core& core) {
    return std::memcmp(main_variables(core) + 4 * place, &state.contents[4 * place],
                       4 * sizeof(Short)) == 0;
}

} // namespace

SharedPlaces::SharedPlaces(const Load& load) : load_(&load) {
    const auto compare = [this](int slot, const Group& group, int other_slot, const Group& other) {
        const LongAddress end = std::min(
            {group.first + group.count, other.first + other.count, first_long(special_page)});
        for (auto at = std::max({group.first, other.first, first_long(first_variable_page)});
             at < end && (group.letter != other.letter || group.first != other.first);
             at = at + 1) {
            rivals_.resize(std::size_t{last_slot + 1} * main_variable_count);
            rivals_[static_cast<std::size_t>(slot) * main_variable_count + place_of(at)] |=
                1U << other_slot;
            extent_ = std::max(extent_, place_of(at) + 1);
        }
    };
    for (const Chapter& one : load.chapters) {
        for (const Chapter& another : load.chapters) {
            for (const Group& group : one.groups) {
                for (const Group& other : another.groups) {
                    compare(one.slot, group, another.slot, other);
                }
            }
        }
    }
}

bool SharedPlaces::enter(SharedState& state, const Chapter& chapter, const Core& core) const {
    const Short* now = main_variables(core);
    if (const int load = core.get(resident::load);
        state.load != load || state.places.size() != extent_) {
        state = {
            load, chapter.slot, 0, std::vector<SharedPlace>(extent_), {now, now + 4 * extent_}};
    }
    std::uint32_t spoilt = 0;
    const bool arriving = state.chapter != chapter.slot;
    for (std::size_t place = 0; place < extent_; ++place) {
        if (arriving && !is_unchanged(state, place, core)) {
            state.places[place] = {rivals(state.chapter, place) & state.entered, state.chapter};
        }
        spoilt |= state.places[place].spoilt_for;
    }
    if (arriving) {
        state.contents.assign(now, now + 4 * extent_);
    }
    state.chapter = chapter.slot;
    state.entered |= 1U << chapter.slot;
    return (spoilt >> chapter.slot & 1) != 0;
}

bool SharedPlaces::was_spoilt(const SharedState& state, LongAddress address) {
    const std::size_t place = place_of(address);
    return place < state.places.size() &&
           (state.places[place].spoilt_for >> state.chapter & 1) != 0;
}

bool SharedPlaces::is_spoilt(const SharedState& state, LongAddress address, const Core& core) {
    return was_spoilt(state, address) && is_unchanged(state, place_of(address), core);
}

bool SharedPlaces::any_spoilt(SharedState& state, const Group& group, LongAddress start,
                              const Core& core) const {
    const auto stays_spoilt = [&](LongAddress at) {
        if (at < group.first || at >= group.first + group.count || !was_spoilt(state, at)) {
            return false;
        }
        if (is_unchanged(state, place_of(at), core)) {
            return true;
        }
        renew(state, at);
        return false;
    };
    for (int distance = 0; distance < group.count; ++distance) {
        if (stays_spoilt(start + distance) || stays_spoilt(start - distance)) {
            return true;
        }
    }
    return false;
}

void SharedPlaces::renew(SharedState& state, LongAddress address) const {
    if (const std::size_t place = place_of(address);
        place < std::min(extent_, state.places.size())) {
        state.places[place].spoilt_for &= rivals(state.chapter, place);
    }
}

std::pair<const Chapter*, std::vector<Position>> SharedPlaces::culprit(const SharedState& state,
                                                                       LongAddress address) const {
    const auto chapter =
        ranges::find(load_->chapters, state.places[place_of(address)].writer, &Chapter::slot);
    if (chapter == load_->chapters.end()) {
        return {};
    }
    std::vector<Position> lines;
    for (const Guard& guard : chapter->guards) {
        const int suffix = guard.group ? address - guard.group->first : -1;
        if (suffix >= 0 && suffix < guard.group->count && guard.use != Guard::Use::read &&
            (guard.use != Guard::Use::write || !guard.value.is_constant() ||
             guard.value.constant == suffix) &&
            (lines.empty() || lines.back().line != guard.position.line)) {
            lines.push_back(guard.position);
        }
    }
    return {&*chapter, lines};
}

} // namespace mercury::autocode
