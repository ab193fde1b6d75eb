#include "devices/access/file_card.hpp"

#include "devices/access/library.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace mercury::access {
namespace {

enum Device : Short {
    head_device = 0,
    word_device = 1,
    refine_device = 2,
    transform_device = 3,
    register_device = 4,
    argument_device = 8,
};

/// Sums of costs stop here, inside what a saved state may hold.
constexpr Duration longest_time{std::int64_t{1} << 58};

void require_number(int number, int count, std::string_view what) {
    if (number < 0 || number >= count) {
        throw Fault(fmt::format("the file's template has no {} number {}", what, number));
    }
}

/// What would be bad input before a run is a fault during one.
template <class Action>
auto faulting(std::string_view prefix, Action action) {
    try {
        return action();
    } catch (const BadInput& bad) {
        throw Fault(fmt::format("{}{}", prefix, bad.what()));
    }
}

std::vector<int> types_of(const Graph& graph) {
    std::vector<int> types(graph.row().size());
    for (int node = 0; node < graph.size(); ++node) {
        types[node] = graph.type(node);
    }
    return types;
}

int worked_out(const Graph& graph, int node) {
    const NodeType& kind = graph.kind(node);
    int count = 0;
    if (kind.holds == NodeType::Holds::serial) {
        for (int other = 0; other <= node; ++other) {
            count += graph.type(other) == graph.type(node) ? 1 : 0;
        }
        return count;
    }
    while (++node < graph.size() && !kind.closing[graph.type(node)]) {
        count += kind.counted[graph.type(node)] ? 1 : 0;
    }
    return count;
}

} // namespace

void FileCard::open(Family family, const std::optional<Contents>& contents) {
    FileCard opened = *this;
    opened.family_ = std::move(family);
    opened.graph_ = nullptr;
    opened.current_ = opened.lagging_ = 0;
    opened.queued_ = 0us;
    if (contents) {
        opened.install(fit(opened.family_, contents->types), contents->words);
        require_strongly_connected(*opened.graph_);
    }
    *this = std::move(opened);
}

const Family& FileCard::family() const {
    if (!is_open()) {
        throw Fault("no file is open on channel 6",
                    "Name its template first, as in: template tape");
    }
    return family_;
}

Contents FileCard::contents() const {
    if (graph_) {
        return {types_of(*graph_), *words_};
    }
    const Graph blank = blank_graph(family());
    return {types_of(blank), std::vector<Word>(blank.row().size())};
}

void FileCard::install(Match found, std::vector<Word> words) {
    graph_ = std::make_shared<const Graph>(family_.form, std::move(found.row));
    words_ = std::make_shared<std::vector<Word>>(std::move(words));
    shown_ = std::move(found.bounds);
}

const Graph& FileCard::graph() {
    if (!graph_) {
        faulting("", [&] {
            Contents blank = contents();
            install(fit(family_, blank.types), std::move(blank.words));
        });
    }
    return *graph_;
}

void FileCard::move(int label) {
    const Template& form = graph().form();
    require_number(label, size_of(form.labels), "label");
    const std::optional<Arc> arc = graph_->arc(current_, label);
    if (!arc) {
        throw Fault(fmt::format("no arc {} leaves {} of the file", form.labels[label],
                                graph_->node_name(current_)),
                    fmt::format("The head is at {}", graph_->sketch({current_})));
    }
    current_ = arc->to;
    queued_ = std::min(queued_ + arc->cost, longest_time);
    ++moves_;
}

void FileCard::charge(Clock& clock, Duration cost) {
    if (clock.now + cost > longest_time) {
        throw Fault("the file has kept the machine waiting for thousands of years");
    }
    clock.wait_for_store(clock.now + cost);
    waited_ = std::min(waited_ + cost, longest_time);
}

void FileCard::catch_up(Clock& clock) {
    const Graph& file = graph();
    if (queued_ > 0us) {
        const std::optional<Route> shorter = file.cheapest(lagging_, current_, queued_);
        const Duration cost = shorter ? shorter->cost : queued_;
        charge(clock, cost);
        saved_ = std::min(saved_ + queued_ - cost, longest_time);
        queued_ = 0us;
    }
    lagging_ = current_;
}

int FileCard::node_type(Clock& clock) {
    catch_up(clock);
    return graph_->type(current_);
}

Word FileCard::read(Clock& clock) {
    const NodeType& kind = graph().kind(current_);
    if (!kind.readable) {
        throw Fault(fmt::format("{} of the file cannot be read", graph_->node_name(current_)));
    }
    catch_up(clock);
    ++reads_;
    return kind.holds == NodeType::Holds::word ? (*words_)[current_]
                                               : to_word(worked_out(*graph_, current_));
}

void FileCard::write(Clock& clock, Word word) {
    if (!graph().kind(current_).writable) {
        throw Fault(fmt::format("{} of the file cannot be written", graph_->node_name(current_)));
    }
    catch_up(clock);
    if (words_.use_count() > 1) {
        words_ = std::make_shared<std::vector<Word>>(*words_);
    }
    (*words_)[current_] = word;
    ++writes_;
}

void FileCard::refine(int parameter, Range range) {
    Family narrower = family();
    require_number(parameter, size_of(narrower.bounds), "parameter");
    faulting("", [&] { narrower.refine(parameter, range); });
    if (graph_ && narrower.bounds != family_.bounds) {
        Match found = faulting("the file is already made, and is not like that: ",
                               [&] { return fit(narrower, types_of(*graph_)); });
        install(std::move(found), *words_);
    }
    family_ = std::move(narrower);
}

int FileCard::last_removed(const Transform& transform) const {
    int last = current_ + transform.removed;
    if (transform.removed_to.any()) {
        do {
            ++last;
        } while (last < graph_->size() && !transform.removed_to[graph_->type(last)]);
    }
    if (last >= graph_->size()) {
        throw Fault(fmt::format("xform {} would remove nodes past the end of the file, from {}",
                                transform.name, graph_->sketch({current_})));
    }
    return transform.removed_to.any() && !transform.removes_last ? last - 1 : last;
}

void FileCard::transform(Clock& clock, int which, std::span<const int> arguments) {
    const Template& form = graph().form();
    require_number(which, size_of(form.transforms), "transform");
    const Transform& change = form.transforms[which];
    if (!change.context[graph_->type(current_)]) {
        throw Fault(fmt::format("xform {} cannot be made at {} of the file", change.name,
                                graph_->node_name(current_)),
                    fmt::format("The head must be at {}.", form.type_names(change.context)));
    }
    const std::string prefix = fmt::format("xform {} cannot be made: ", change.name);
    if (arguments.size() != change.arguments.size() ||
        ranges::any_of(arguments, [](int each) { return each < 0; })) {
        throw Fault(fmt::format("{}it takes {} whole numbers, none negative", prefix,
                                change.arguments.size()));
    }
    std::vector<int> values = form.usual_values(shown_);
    values.insert(values.end(), arguments.begin(), arguments.end());
    Row added = faulting(prefix, [&] { return expand(change.inserted, values); });
    for (int& site : added) {
        site = change.inserted.site_types[site];
    }

    Contents changed = contents();
    const auto splice = [first = current_ + 1, end = last_removed(change) + 1](auto& row,
                                                                               const auto& part) {
        row.insert(row.erase(row.begin() + first, row.begin() + end), part.begin(), part.end());
    };
    splice(changed.types, added);
    splice(changed.words, std::vector<Word>(added.size()));
    if (size_of(changed.types) > max_nodes) {
        throw Fault(fmt::format("{}a file has at most {} nodes", prefix, max_nodes));
    }
    Match found = faulting(prefix + "afterwards ", [&] { return fit(family_, changed.types); });
    catch_up(clock);
    charge(clock, change.cost);
    install(std::move(found), std::move(changed.words));
}

Short FileCard::input(Clock& clock, Short device) {
    if (device == head_device) {
        return to_short(node_type(clock));
    }
    if (device >= register_device && device < argument_device) {
        return register_[device - register_device];
    }
    if (device >= argument_device && device < argument_device + max_arguments) {
        return arguments_[device - argument_device];
    }
    throw Fault(fmt::format("the file on channel 6 has no input {}", device));
}

void FileCard::output(Clock& clock, Short device, Short value) {
    if (device == head_device) {
        move(value);
    } else if (device == word_device && value == 0) {
        register_ = read(clock).shorts();
    } else if (device == word_device && value == 1) {
        write(clock, Word::from_shorts(register_));
    } else if (device == refine_device) {
        const double number = std::round(to_double(Word::from_shorts(register_)));
        const int whole = static_cast<int>(std::clamp<double>(number, -1, unlimited));
        refine(value, {whole, whole});
    } else if (device == transform_device) {
        const std::vector<Transform>& known = family().form->transforms;
        require_number(value, size_of(known), "transform");
        const auto end = arguments_.begin() + size_of(known[value].arguments);
        transform(clock, value, std::vector<int>(arguments_.begin(), end));
    } else if (device >= register_device && device < argument_device) {
        register_[device - register_device] = value;
    } else if (device >= argument_device && device < argument_device + max_arguments) {
        arguments_[device - argument_device] = value;
    } else {
        throw Fault(
            fmt::format("the file on channel 6 cannot take {} at output {}", value, device));
    }
}

std::vector<Statistic> FileCard::statistics() const {
    return {{"reads", reads_},
            {"writes", writes_},
            {"moves", moves_},
            {"wait_us", waited_.count()},
            {"saved_us", saved_.count()}};
}

void FileCard::serialise(Archive& archive) {
    if (archive.loading()) {
        *this = FileCard();
    }
    bool opened = is_open();
    archive(opened);
    if (opened) {
        serialise_file(archive);
    }
    archive(current_, lagging_, queued_, register_, arguments_);
    archive(reads_, writes_, moves_, waited_, saved_);

    const Range nodes{0, graph_ ? graph_->size() - 1 : 0};
    archive.require(nodes.holds(current_) && nodes.holds(lagging_), "the head is off the file");
    const auto ten_bits = [](Short each) { return each <= short_mask; };
    archive.require(ranges::all_of(register_, ten_bits) && ranges::all_of(arguments_, ten_bits),
                    "a register of the file has more than ten bits");
    for (const std::int64_t count : std::initializer_list<std::int64_t>{
             reads_, writes_, moves_, queued_.count(), waited_.count(), saved_.count()}) {
        archive.require(count >= 0 && count <= longest_time.count(),
                        "a count of the file's is out of range");
    }
}

void FileCard::serialise_file(Archive& archive) {
    std::string title = is_open() ? family_.form->name : "";
    Source origin = is_open() ? family_.form->origin : Source{};
    archive(title, origin.name, origin.text);
    Family family = family_;
    if (archive.loading()) {
        family = origin.text.empty() ? built_in_template(title) : load_template(origin, title);
    }
    for (int parameter = 0; parameter < size_of(family.bounds); ++parameter) {
        Range range = family.bounds[parameter];
        archive(range.least, range.most);
        family.refine(parameter, range);
    }

    bool made = graph_ != nullptr;
    Contents held = made ? contents() : Contents{};
    archive(made, held.types, held.words);
    if (archive.loading()) {
        const Range types{0, size_of(family.form->types) - 1};
        archive.require(held.types.size() == held.words.size() && made != held.types.empty() &&
                            size_of(held.types) <= max_nodes &&
                            ranges::all_of(held.types, [&](int type) { return types.holds(type); }),
                        "the file's nodes are not those of its template");
        family_ = std::move(family);
        if (made) {
            install(fit(family_, held.types), std::move(held.words));
        }
    }
}

} // namespace mercury::access
