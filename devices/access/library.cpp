#include "devices/access/library.hpp"

#include "devices/access/definition.hpp"
#include "devices/access/graph.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <random>

namespace mercury::access {
namespace {

constexpr int text_version = 1;
constexpr int max_templates = 200;
constexpr int max_sentences = 5'000;

constexpr std::string_view built_in =
#include "built_in.inc"
    ;

struct Definition {
    std::string name;
    std::vector<const Sentence*> sentences;
};

/// The built-in definitions, and those of any text added. Each may borrow from those before it.
class Definitions {
public:
    Definitions() { add(built_in_); }

    void add(const Source& text) {
        first_own_ = size_of(definitions_);
        for (const Sentence& sentence : texts_.emplace_back(split_sentences(text))) {
            Words words(sentence);
            if (words.take("version")) {
                if (words.number("a version", {1, max_nodes}) > text_version) {
                    words.refuse_last("these templates were written for a later Mercury");
                }
            } else if (words.take("template")) {
                open(words, sentence);
            } else if (size_of(definitions_) == first_own_) {
                words.refuse_next("expected `template` and a name, to begin with");
            } else {
                extend(words, sentence);
            }
        }
    }

    std::span<const Definition> own() const { return std::span(definitions_).subspan(first_own_); }

    static const Definition* find(std::span<const Definition> among, std::string_view name) {
        const auto found = std::find_if(among.rbegin(), among.rend(), [&](const Definition& each) {
            return same_name(each.name, name);
        });
        return found == among.rend() ? nullptr : &*found;
    }

private:
    void open(Words& words, const Sentence& sentence) {
        const std::string name = words.name("the template's name");
        if (find(own(), name)) {
            words.refuse_last(fmt::format("there is already a template {}", name));
        }
        if (size_of(own()) == max_templates) {
            words.refuse_last(fmt::format("a file has at most {} templates", max_templates));
        }
        words.finish();
        definitions_.push_back({name, {&sentence}});
    }

    void extend(Words& words, const Sentence& sentence) {
        const auto about_nodes = [](const Words& each) {
            return each.at("parameter") || each.at("node") || each.at("macro") ||
                   each.at("layout") || each.at("xform");
        };
        std::vector<const Sentence*>& sentences = definitions_.back().sentences;
        if (size_of(sentences) > max_sentences) {
            words.refuse_next(fmt::format("a template has at most {} lines", max_sentences));
        }
        if (about_nodes(words) || words.at("arc") || words.at("about")) {
            sentences.push_back(&sentence);
            return;
        }
        const bool nodes = words.take("nodes");
        if (!nodes && !words.take("arcs")) {
            words.refuse_next("this is not a line of a template",
                              "A line starts with template, about, parameter, node, macro, "
                              "layout, arc, xform, `nodes of` or `arcs of`.");
        }
        words.require("of");
        const std::string name = words.name("a template's name");
        const Definition* lender =
            find(std::span(definitions_).first(definitions_.size() - 1), name);
        if (!lender) {
            words.refuse_last(fmt::format("no template {} is built in or defined above", name));
        }
        words.finish();
        for (const Sentence* lent : lender->sentences) {
            if (nodes ? about_nodes(Words(*lent)) : Words(*lent).at("arc")) {
                sentences.push_back(lent);
            }
        }
    }

    const Source built_in_ = built_in_text();
    std::vector<std::vector<Sentence>> texts_;
    std::vector<Definition> definitions_;
    int first_own_ = 0;
};

/// The smallest graph, some a little larger, and the blank one; the shorter first, so that a fault
/// is shown on a small example.
std::vector<Row> sample_rows(const Template& form) {
    constexpr int samples = 40;
    std::minstd_rand random;
    std::vector<Row> rows{expand(form.layout, form.usual_values(form.bounds()))};
    for (int sample = 0, nodes = 0; sample < samples && nodes < max_nodes / 10; ++sample) {
        const auto small = [&](Range open, int) {
            const auto spread = static_cast<unsigned>(std::min(sample, 3) + 1);
            return std::min(open.most, open.least + static_cast<int>(random() % spread));
        };
        std::vector<int> values;
        for (const Parameter& parameter : form.parameters) {
            values.push_back(small(parameter.range, 0));
        }
        try {
            rows.push_back(expand(form.layout, values, small));
            nodes += size_of(rows.back());
        } catch (const BadInput&) {
            // These values give no graph, which is no fault of the template's.
        }
    }
    ranges::stable_sort(rows, {}, &Row::size);
    return rows;
}

Family load(const Definition& definition, Source origin) {
    auto form = std::make_shared<Template>(define_template(definition.sentences));
    form->origin = std::move(origin);
    try {
        for (Row& row : sample_rows(*form)) {
            require_strongly_connected(Graph(form, std::move(row)));
        }
    } catch (const BadInput& bad) {
        Words(*definition.sentences[0])
            .refuse_next(fmt::format("template {} cannot be used: {}", form->name, bad.what()));
    }
    return {form, form->bounds()};
}

} // namespace

Source built_in_text() {
    return {"built-in templates", std::string(built_in)};
}

std::vector<std::string> template_names(const Source& text) {
    Definitions definitions;
    definitions.add(text);
    return names_in(definitions.own());
}

Family load_template(const Source& text, std::string_view name) {
    Definitions definitions;
    definitions.add(text);
    const Definition* found = name.empty() && !definitions.own().empty()
                                  ? &definitions.own().back()
                                  : Definitions::find(definitions.own(), name);
    if (!found) {
        throw BadInput(
            fmt::format("{} defines no template{}{}", text.name, name.empty() ? "" : " ", name));
    }
    return load(*found, text);
}

Family built_in_template(std::string_view name) {
    Definitions definitions;
    const Definition* found = Definitions::find(definitions.own(), name);
    if (!found) {
        throw BadInput(fmt::format("there is no template `{}`; those built in are {}", name,
                                   joined(names_in(definitions.own()))));
    }
    return load(*found, {});
}

} // namespace mercury::access
