#include "autocode/runtime/checks/store_watch.hpp"

#include "autocode/runtime/checks/checker.hpp"
#include "autocode/runtime/source_map.hpp"
#include "emu/support/ranges.hpp"

#include <bit>
#include <cstring>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr const char* close_it_first = "Close a window that has been written to, with φ5, first.";

AuxiliaryAddress first_held(const CodeWord& code) {
    return first_word(code.sector_in(code.first_page));
}

/// A window that writes holds rows beyond the last sector that it has read.
bool holds_sector(const CodeWord& code, AuxiliarySector sector) {
    return sector >= code.sector_in(code.first_page) &&
           sector <= std::max(code.sector, sector_of(code.next_address() - 1));
}

/// A bit for each word of the sector that is among `words`.
std::uint32_t bits_of(AuxiliarySector sector, AuxiliaryRange words) {
    const auto below = [sector](AuxiliaryAddress address) {
        return (std::uint64_t{1} << std::clamp(address - first_word(sector), 0, longs_in_page)) - 1;
    };
    return static_cast<std::uint32_t>(below(words.last() + 1) & ~below(words.first));
}

void refresh(WindowState& window, AuxiliarySector sector, std::uint32_t words) {
    for (StaleWords& stale : window.stale) {
        stale.words &= stale.sector == sector ? ~words : ~0U;
    }
    std::erase_if(window.stale, [](const StaleWords& each) { return each.words == 0; });
}

/// The first of `words` to which the program has given a value that is still only in the window.
std::optional<AuxiliaryAddress> first_unwritten(const WindowState& window, AuxiliaryRange words,
                                                const Machine& machine) {
    if (window.unwritten.count == 0) {
        return std::nullopt;
    }
    const AuxiliaryAddress last = std::min(words.last(), window.unwritten.last());
    for (auto at = std::max(words.first, window.unwritten.first); at <= last; at = at + 1) {
        const LongAddress place =
            first_long(window.code.first_page) + (at - first_held(window.code));
        const Word word = machine.core.get(place);
        const int from_end = 4 * (window.code.next_address() - at);
        const bool unfilled =
            from_end > 0 && from_end <= std::ssize(window.blank_row) &&
            std::equal(window.blank_row.end() - from_end, window.blank_row.end() - from_end + 4,
                       word.shorts().begin());
        const bool stale = ranges::any_of(window.stale, [at](const StaleWords& each) {
            return (each.words & bits_of(each.sector, {at, 1})) != 0;
        });
        if (!unfilled && !stale && word != peek_auxiliary(machine, at)) {
            return at;
        }
    }
    return std::nullopt;
}

/// A sub-programme may open a window on its caller's pages, between preserve and restore.
bool gives_way(const WindowState& window, LongAddress variable, Page page, const Core& core) {
    const bool same_page = window.code.first_page == page;
    return window.open ? same_page && window.level >= core.get(resident::level)
                       : same_page || window.variable == variable;
}

WindowState window_of(LongAddress variable, const Core& core, Position opened) {
    return {variable, CodeWord::unpacked(core.get(variable)),
            std::min<int>(core.get(resident::level), 2), true, opened};
}

} // namespace

void StoreState::renew(AuxiliaryRange words) {
    auto next = destroyed.upper_bound(words.last());
    while (words.count > 0 && next != destroyed.begin() &&
           std::prev(next)->second.last >= words.first) {
        const auto run = std::prev(next);
        if (run->second.last > words.last()) {
            next = destroyed.emplace_hint(next, words.last() + 1, run->second);
        }
        if (run->first < words.first) {
            run->second.last = words.first - 1;
            return;
        }
        next = destroyed.erase(run);
    }
}

StoreWatch::StoreWatch(const NativeCall& call)
    : call_(call), state_(call.checker != nullptr ? &call.checker->store() : nullptr) {}

std::string StoreWatch::line(Position position) const {
    return call_.checker->line_name(position, call_.position());
}

void StoreWatch::use(AuxiliaryRange words) const {
    if (state_ == nullptr || words.count == 0) {
        return;
    }
    if (const auto after = state_->destroyed.upper_bound(words.last());
        after != state_->destroyed.begin() && std::prev(after)->second.last >= words.first &&
        call_.checking()) {
        const auto& [first, run] = *std::prev(after);
        call_.fail_check(
            {fmt::format("φ{} on {} destroyed this matrix: the word at {} is left from its working",
                         run.routine, line(run.position), std::max(first, words.first).value),
             fmt::format("φ{} reduces its square matrix where it lies. Copy the matrix first, with "
                         "φ15, and give it the copy.",
                         run.routine)});
    }
    for (const WindowState& window : state_->windows) {
        if (&window == window_ || !window.unwritten.overlaps(words) || !call_.checking()) {
            continue;
        }
        if (const auto at = first_unwritten(window, words, call_.machine)) {
            call_.fail_check({fmt::format("this gets the old word at {}: the window opened on {} "
                                          "still holds the new one, after {}",
                                          at->value, line(window.opened), line(window.altered)),
                              close_it_first});
        }
    }
}

void StoreWatch::renew(AuxiliaryRange words) const {
    if (state_ != nullptr && !state_->destroyed.empty()) {
        state_->renew(words);
    }
}

void StoreWatch::destroy(AuxiliaryRange words, int routine) const {
    if (state_ == nullptr || call_.rules.checking == Checking::off || words.count == 0) {
        return;
    }
    state_->renew(words);
    const DestroyedWords run{words.last(), routine, call_.position()};
    const auto made = state_->destroyed.emplace(words.first, run).first;
    if (made != state_->destroyed.begin()) {
        if (DestroyedWords& before = std::prev(made)->second;
            before.last + 1 == words.first && before.position == run.position) {
            before.last = run.last;
            state_->destroyed.erase(made);
        }
    }
}

void StoreWatch::before_opening(LongAddress variable, Page page) {
    if (state_ == nullptr) {
        return;
    }
    const auto goes = [&](const WindowState& old) {
        return gives_way(old, variable, page, call_.core);
    };
    for (const WindowState& old : state_->windows) {
        if (const auto at = goes(old) && old.unwritten.count > 0 && call_.checking()
                                ? first_unwritten(old, old.unwritten, call_.machine)
                                : std::nullopt) {
            call_.fail_check({fmt::format("the new word for {} is lost: the window opened on {} "
                                          "still held it, after {}",
                                          at->value, line(old.opened), line(old.altered)),
                              close_it_first});
        }
    }
    std::erase_if(state_->windows, goes);
    window_ = &state_->windows.emplace_back(window_of(variable, call_.core, call_.position()));
    routine_ = 1;
}

void StoreWatch::before_window(LongAddress variable, int routine) {
    if (state_ == nullptr) {
        return;
    }
    const CodeWord code = CodeWord::unpacked(call_.core.get(variable));
    std::vector<WindowState>& windows = state_->windows;
    const auto found = std::find_if(windows.rbegin(), windows.rend(),
                                    [&](const WindowState& each) { return each.code == code; });
    if (found != windows.rend()) {
        window_ = &*found;
    } else {
        // The program has made the code word itself, or gone back to a copy.
        std::erase_if(windows, [&](const WindowState& old) {
            return gives_way(old, variable, code.first_page, call_.core);
        });
        window_ = &windows.emplace_back(window_of(variable, call_.core, {}));
    }
    window_->variable = variable;
    routine_ = routine;
}

void StoreWatch::after_window(int count) {
    if (window_ == nullptr) {
        return;
    }
    WindowState& window = *window_;
    window.code = CodeWord::unpacked(call_.core.get(window.variable));
    window.open = routine_ != 5;
    if (call_.rules.checking == Checking::off) {
        return;
    }
    std::erase_if(window.stale, [&](const StaleWords& each) {
        return each.words == 0 || !holds_sector(window.code, each.sector);
    });
    window.blank_row.clear();
    const AuxiliaryRange row{window.code.next_address() - count, count};
    if (routine_ == 2 || routine_ == 3) {
        use(row);
        check_row_is_fresh(row);
    } else if (routine_ == 4) {
        const int place = first_long(window.code.first_page).value + window.code.place + 1;
        const Short* end = call_.core.shorts().data() + 4 * place;
        window.blank_row.assign(end - 4 * count, end);
        for (StaleWords& stale : window.stale) {
            stale.words &= ~bits_of(stale.sector, row);
        }
    }
    if (routine_ == 3 || routine_ == 4) {
        const AuxiliaryAddress first =
            window.unwritten.count > 0 ? std::max(window.unwritten.first, first_held(window.code))
                                       : row.first;
        window.unwritten = {first, row.last() + 1 - first};
        window.altered = call_.position();
        state_->renew(row);
    } else if (routine_ == 5) {
        window.unwritten = {};
    }
}

void StoreWatch::check_row_is_fresh(AuxiliaryRange row) const {
    for (const StaleWords& stale : window_->stale) {
        if (const std::uint32_t words = stale.words & bits_of(stale.sector, row);
            words != 0 && call_.checking()) {
            call_.fail_check(
                {fmt::format("this gets the old word at {}: {} changed it after the window opened "
                             "on {} had read its sector",
                             first_word(stale.sector).value + std::countr_zero(words),
                             line(stale.changed), line(window_->opened)),
                 "Open the window after the change, with φ1."});
        }
    }
}

void StoreWatch::check_read(AuxiliarySector sector, Page page) const {
    if (routine_ == 1) { // It has just made the code word, and a debugger may stop at the transfer.
        window_->code = CodeWord::unpacked(call_.core.get(window_->variable));
    } else if (page == window_->code.first_page) {
        if (const auto at = routine_ == 2 && window_->unwritten.count > 0 && call_.checking()
                                ? first_unwritten(*window_, window_->unwritten, call_.machine)
                                : std::nullopt) {
            call_.fail_check({fmt::format("the new word for {} is lost: φ2 moves the window on "
                                          "without writing back the row from {}",
                                          at->value, line(window_->altered)),
                              "Use φ3 for every row of a window through which words are changed."});
        }
        window_->unwritten = {};
    }
    refresh(*window_, sector, ~0U);
}

void StoreWatch::check_write(AuxiliarySector sector, Page page) const {
    const auto is_concerned = [&](const WindowState& window) {
        return &window == window_ ? !window.stale.empty() : holds_sector(window.code, sector);
    };
    if (call_.rules.checking == Checking::off || !ranges::any_of(state_->windows, is_concerned)) {
        return;
    }
    const PageData stored = peek_auxiliary(call_.machine, sector);
    const Short* written = call_.core.shorts().data() + first_short(first_long(page)).value;
    std::uint32_t changed = 0;
    for (int word = 0; word < longs_in_page; ++word) {
        const bool same = std::memcmp(written + 4 * word, stored.shorts.data() + 4 * word,
                                      4 * sizeof(Short)) == 0;
        changed |= (same ? 0U : 1U) << word;
    }
    for (const StaleWords& stale :
         window_ != nullptr ? std::span(window_->stale) : std::span<StaleWords>()) {
        if (const std::uint32_t lost = stale.sector == sector ? stale.words & changed : 0) {
            throw Fault(
                fmt::format("a write would be lost: the window opened on {} would put a stale word "
                            "at {}, over the one written by {}{}",
                            line(window_->opened),
                            first_word(sector).value + std::countr_zero(lost), line(stale.changed),
                            stale.other_window.line == 0
                                ? ""
                                : " from the window opened on " + line(stale.other_window)),
                "A window writes back whole sectors of 32 words. Close it with φ5 before anything "
                "else changes its sectors, or start each table at a multiple of 32.");
        }
    }
    for (WindowState& window : state_->windows) {
        refresh(window, sector, &window == window_ ? ~0U : changed);
        if (&window != window_ && changed != 0 && holds_sector(window.code, sector)) {
            window.stale.push_back({sector, changed, call_.position(),
                                    window_ != nullptr ? window_->opened : Position{}});
        }
    }
}

std::vector<Notice> unclosed_windows(const StoreState& state, const Machine& machine) {
    std::vector<Notice> notices;
    for (const WindowState& window : state.windows) {
        if (const auto at = first_unwritten(window, window.unwritten, machine)) {
            notices.push_back(
                {fmt::format("the run is over, and this window still holds the new word for {}, "
                             "which has not reached the store",
                             at->value),
                 "Close the window with φ5 after its last row.", std::nullopt,
                 window.opened.line != 0 ? window.opened : window.altered});
        }
    }
    return notices;
}

std::vector<WindowState> guess_windows(const Program& program, const Core& core) {
    std::vector<WindowState> windows;
    const Chapter* chapter = current_chapter(program, core);
    for (LongAddress at = first_long(first_variable_page);
         chapter != nullptr && at.value < longs_in_core; at = at + 1) {
        if (as_code_word(core.get(at), chapter->groups) && !name_of(at, chapter->groups).empty()) {
            windows.push_back(window_of(at, core, {}));
        }
    }
    return windows;
}

} // namespace mercury::autocode
