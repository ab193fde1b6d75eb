#include "ui/gui/editor/text_buffer.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::gui {
namespace {

bool in_word(char32_t character) {
    return is_letter(character) || is_digit(character);
}

Place after(Place place, std::u32string_view text) {
    for (const char32_t character : text) {
        place = character == U'\n' ? Place{place.line + 1, 0} : Place{place.line, place.column + 1};
    }
    return place;
}

} // namespace

TextBuffer::TextBuffer(std::string_view text) {
    replace({}, {}, decode_utf8(with_line_feeds(text)));
    move_to({});
}

std::string TextBuffer::text() const {
    return encode_utf8(between({}, end()));
}

std::string TextBuffer::selected() const {
    return encode_utf8(between(selection_start(), selection_end()));
}

std::u32string TextBuffer::between(Place from, Place to) const {
    std::u32string result;
    for (int number = from.line; number <= to.line; ++number) {
        const auto start = line(number).begin();
        result.append(start + (number == from.line ? from.column : 0),
                      start + (number == to.line ? to.column : length(number)));
        result.append(number == to.line ? 0 : 1, U'\n');
    }
    return result;
}

void TextBuffer::move_to(Place place, bool selecting) {
    caret_.line = std::clamp(place.line, 0, line_count() - 1);
    caret_.column = std::clamp(place.column, 0, length(caret_.line));
    anchor_ = selecting ? anchor_ : caret_;
    typing_ = false;
}

void TextBuffer::select_word() {
    const std::u32string& text = line(caret_.line);
    const auto here = text.begin() + caret_.column;
    const auto first = std::find_if_not(std::make_reverse_iterator(here), text.rend(), in_word);
    const auto last = std::find_if_not(here, text.end(), in_word);
    move_to({caret_.line, static_cast<int>(first.base() - text.begin())});
    move_to({caret_.line, static_cast<int>(last - text.begin())}, true);
}

Place TextBuffer::neighbour(int direction, bool by_word) const {
    Place place = caret_;
    const int edge = direction < 0 ? 0 : length(place.line);
    if (place.column == edge) {
        const int next = place.line + direction;
        return next < 0 || next == line_count() ? place
                                                : Place{next, direction < 0 ? length(next) : 0};
    }
    const auto passes_letter = [&] {
        return in_word(*(line(place.line).begin() + place.column - (direction < 0 ? 1 : 0)));
    };
    bool in_letters = false;
    do {
        in_letters = passes_letter();
        place.column += direction;
    } while (by_word && place.column != edge && (!in_letters || passes_letter()));
    return place;
}

bool TextBuffer::find(std::string_view wanted) {
    const std::u32string sought = decode_utf8(wanted);
    const Place from = selection_end();
    for (int step = 0; step <= line_count() && !sought.empty(); ++step) {
        const int number = (from.line + step) % line_count();
        const std::u32string& text = line(number);
        const auto found = std::search(
            text.begin() + (step == 0 ? from.column : 0), text.end(), sought.begin(), sought.end(),
            [](char32_t a, char32_t b) { return to_lower(a) == to_lower(b); });
        if (found != text.end()) {
            move_to({number, static_cast<int>(found - text.begin())});
            move_to(after(caret_, sought), true);
            return true;
        }
    }
    return false;
}

void TextBuffer::insert(std::string_view text) {
    const Change change{selection_start(), between(selection_start(), selection_end()),
                        decode_utf8(with_line_feeds(text)), ++versions_};
    if (change.removed.empty() && change.inserted.empty()) {
        return;
    }
    const bool letter = change.inserted.size() == 1 && in_word(change.inserted[0]);
    if (typing_ && letter) {
        done_.back().inserted += change.inserted;
        done_.back().version = change.version;
    } else {
        done_.push_back(change);
    }
    undone_.clear();
    replace(change.at, change.removed, change.inserted);
    typing_ = letter;
}

void TextBuffer::erase(int direction, bool by_word) {
    if (!has_selection()) {
        move_to(neighbour(direction, by_word), true);
    }
    insert({});
}

void TextBuffer::undo() {
    if (can_undo()) {
        undone_.push_back(std::move(done_.back()));
        done_.pop_back();
        replace(undone_.back().at, undone_.back().inserted, undone_.back().removed);
    }
}

void TextBuffer::redo() {
    if (can_redo()) {
        done_.push_back(std::move(undone_.back()));
        undone_.pop_back();
        replace(done_.back().at, done_.back().removed, done_.back().inserted);
    }
}

void TextBuffer::replace(Place at, const std::u32string& removed, const std::u32string& inserted) {
    const Place to = after(at, removed);
    std::vector<std::u32string> fresh{between({at.line, 0}, at)};
    for (const char32_t character : inserted) {
        if (character == U'\n') {
            fresh.emplace_back();
        } else {
            fresh.back() += character;
        }
    }
    fresh.back() += between(to, {to.line, length(to.line)});
    const auto gap = lines_.erase(lines_.begin() + at.line, lines_.begin() + to.line + 1);
    lines_.insert(gap, std::make_move_iterator(fresh.begin()),
                  std::make_move_iterator(fresh.end()));
    move_to(after(at, inserted));
    move_breakpoints(at, to, caret_);
}

void TextBuffer::move_breakpoints(Place from, Place to, Place new_end) {
    Breakpoints moved;
    for (auto& [number, condition] : breakpoints) {
        // A mark belongs to the start of its line.
        if (Place{number, 0} >= to) {
            moved[number + new_end.line - to.line] = std::move(condition);
        } else if (Place{number, 0} < from || (number == from.line && number == to.line)) {
            moved[number] = std::move(condition);
        }
    }
    breakpoints = std::move(moved);
}

} // namespace mercury::gui
