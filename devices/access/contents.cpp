#include "devices/access/contents.hpp"

#include "devices/access/words.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>

namespace mercury::access {
namespace {

constexpr std::string_view contents_version = "1";
constexpr std::size_t max_contents_bytes = 16 * 1024 * 1024;

/// The type that a bare number stands for.
std::optional<int> data_type(const Template& form) {
    const std::optional<int> type = find_named(form.types, "DATA");
    return type ? type : find_named(form.types, "D");
}

/// A decimal number, or `#` and the 40 bits in hexadecimal.
std::optional<Word> read_word(std::string_view text) {
    if (text.starts_with('#')) {
        const auto bits = number_in<std::uint64_t>(text.substr(1), 16);
        if (!bits || *bits >> 40 != 0) {
            return std::nullopt;
        }
        const auto part = [&](int shift) {
            return to_short(static_cast<std::int64_t>(*bits >> shift));
        };
        return Word::from_shorts({part(30), part(0), part(10), part(20)});
    }
    const auto value = number_in<double>(text.substr(text.starts_with('+') ? 1 : 0));
    return value ? nearest_word(*value) : std::nullopt;
}

std::string word_text(Word word) {
    for (const int digits : {9, 10, 11}) {
        std::string text = fmt::format("{:.{}g}", to_double(word), digits);
        if (read_word(text) == word) {
            return text;
        }
    }
    const auto x = static_cast<std::uint64_t>(word.x) & ((1U << 30) - 1);
    return fmt::format("#{:010x}", std::uint64_t{to_short(word.y)} << 30 | x);
}

/// Blanks and commas separate items, except for blanks next to `=` and `*`.
template <class Visitor>
void for_each_item(std::string_view line, int number, Visitor visit) {
    Token item;
    int column = 0;
    const auto flush = [&] {
        if (!item.text.empty()) {
            visit(item);
        }
        item = {};
    };
    for (const char32_t raw : decode_utf8(line.substr(0, line.find("//")))) {
        const char32_t character = plain(raw);
        ++column;
        if (character == U',') {
            flush();
        } else if (character <= U' ') {
            item.spaced = !item.text.ends_with('=') && !item.text.ends_with('*');
        } else if (character != invisible) {
            if (item.spaced && character != U'=' && character != U'*') {
                flush();
            }
            item.position = item.text.empty() ? Position{0, number, column} : item.position;
            item.text += encode_utf8(is_control(character) ? replacement_character : character);
            item.spaced = false;
        }
    }
    flush();
}

class ContentsReader {
public:
    ContentsReader(const Source& text, const Family& family) : text_(text), family_(family) {}

    Contents read() {
        if (text_.text.size() > max_contents_bytes) {
            refuse("a file's contents are at most 16 MiB of text");
        }
        int number = 0;
        for (const std::string_view line : split_lines(text_.text)) {
            for_each_item(line, ++number, [&](const Token& item) { take(item); });
        }
        try {
            fit(family_, contents_.types);
        } catch (const FitError& misfit) {
            at_ = misfit.node < size_of(places_) ? places_[misfit.node] : at_;
            refuse(misfit.what());
        }
        return std::move(contents_);
    }

private:
    [[noreturn]] void refuse(std::string message, std::string remedy = {}) const {
        throw BadText(text_, {Severity::error, at_, std::move(message), std::move(remedy)});
    }

    void take(const Token& item) {
        at_ = item.position;
        std::string_view text = item.text;
        if (std::exchange(version_follows_, places_.empty() && same_name(text, "version"))) {
            if (text != contents_version) {
                refuse("this file was written by a later Mercury");
            }
        } else if (!version_follows_) {
            std::optional<int> copies = 1;
            if (const std::size_t star = text.find('*'); star != text.npos) {
                copies = number_in<int>(text.substr(0, star));
                text.remove_prefix(star + 1);
            }
            if (!copies || *copies < 0) {
                refuse("a whole number comes before `*`, as in 4*RG");
            }
            if (*copies > max_nodes - size_of(places_)) {
                refuse(fmt::format("a file has at most {} nodes", max_nodes));
            }
            add(text, places_.size() + static_cast<std::size_t>(*copies));
        }
    }

    void add(std::string_view text, std::size_t size) {
        const Template& form = *family_.form;
        const bool named = !text.empty() && is_letter(static_cast<unsigned char>(text[0]));
        const std::size_t equals = named ? text.find('=') : text.npos;
        const std::string_view name = text.substr(0, equals);
        const std::optional<int> type = named ? find_named(form.types, name) : data_type(form);
        if (!type) {
            refuse(named ? fmt::format("template {} has no node type `{:.40}`", form.name, name)
                         : "a bare number needs a node type called D or DATA; write TYPE=number",
                   fmt::format("The types are {}.", names_of(form.types)));
        }
        std::optional<Word> word = Word{};
        if (!named || equals != text.npos) {
            const std::string_view value = named ? text.substr(equals + 1) : text;
            word = read_word(value);
            if (!word) {
                refuse(fmt::format("`{:.40}` is not a number that the Mercury can hold", value));
            }
            if (form.types[*type].holds != NodeType::Holds::word) {
                refuse(fmt::format("the word of a {} node is worked out from the file", name),
                       "Write the type alone.");
            }
        }
        contents_.types.resize(size, *type);
        contents_.words.resize(size, *word);
        places_.resize(size, at_);
    }

    const Source& text_;
    const Family& family_;
    Contents contents_;
    std::vector<Position> places_;
    Position at_;
    bool version_follows_ = false;
};

} // namespace

Match fit(const Family& family, const std::vector<int>& types) {
    const Template& form = *family.form;
    const std::vector<int>& site_types = form.layout.site_types;
    Mismatch why;
    const auto fits = [&](int node, int site) { return site_types[site] == types[node]; };
    if (auto matched = match(form.layout, family.bounds, size_of(types), fits, why)) {
        return std::move(*matched);
    }
    TypeSet wanted;
    for (const int site : why.wanted) {
        wanted.set(site_types[site]);
    }
    const std::string there =
        why.node < size_of(types)
            ? fmt::format("node {} is {}", why.node, form.types[types[why.node]].name)
            : fmt::format("the file ends after {} nodes", why.node);
    throw FitError(why.node, fmt::format("{}, where template {} has {}{}", there, family.name(),
                                         wanted.count() > 1 ? "one of " : "",
                                         wanted.any() ? form.type_names(wanted) : "nothing more"));
}

Contents read_contents(const Source& text, const Family& family) {
    return ContentsReader(text, family).read();
}

std::string write_contents(const Contents& contents, const Template& form) {
    constexpr std::size_t width = 80;
    const auto& [types, words] = contents;
    const std::optional<int> data = data_type(form);
    std::string text =
        fmt::format("version {}\n// A file of template {}.\n", contents_version, form.name);
    std::string line;
    for (std::size_t first = 0, last = 0; first < types.size(); first = last) {
        while (last < types.size() && types[last] == types[first] && words[last] == words[first]) {
            ++last;
        }
        const NodeType& type = form.types[types[first]];
        std::string item = last - first > 1 ? fmt::format("{}*", last - first) : "";
        if (types[first] == data && type.holds == NodeType::Holds::word) {
            item += word_text(words[first]);
        } else {
            item += words[first] == Word{} ? type.name : type.name + "=" + word_text(words[first]);
        }
        if (!line.empty() && line.size() + item.size() >= width) {
            text += std::exchange(line, "") + "\n";
        }
        line += line.empty() ? item : " " + item;
    }
    return text + line + "\n";
}

} // namespace mercury::access
