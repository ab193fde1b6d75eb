// The access card (ours): a file with a moving head, such as a magnetic tape or a disc. It holds
// one graph of a template, a word at each node, and the place of the head.
//
// Movement is deferred, as in section 5.2.2 of the report. A move is checked at once and costs
// nothing. When a word or a type is needed, the lagging head catches up by the cheapest path, and
// the processor waits for that. Moves that nothing follows are never paid for.
//
// On channel 6:
//
//   device  output (91)                                     input (90)
//   0       move along the arc with this label number       the number of the node's type
//   1       0: read the word to the register; 1: write it
//   2       fix this parameter at the register's value
//   3       apply this transform
//   4-7     a short of the register, in the order of core   the same
//   8-11    an argument for transforms                      the same
//
// Not emulated: the report's unknown node (6.4), access sequence disciplines (4.2.8), and movement
// that overlaps computing.
#pragma once

#include "devices/access/contents.hpp"
#include "devices/access/graph.hpp"
#include "emu/card.hpp"

namespace mercury::access {

inline constexpr Channel file_channel{6};

/// Copies of a card share its graph, and share its words until one of them writes.
class FileCard final : public Card {
public:
    /// A card with no file, on which every command is a Fault.
    FileCard() = default;

    /// Puts the head on the first node. Without contents, a blank file is made when it is first
    /// needed, so that a program may refine it until then. Throws BadInput.
    void open(Family family, const std::optional<Contents>& contents = std::nullopt);
    bool is_open() const { return family_.form != nullptr; }
    bool is_made() const { return graph_ != nullptr; }
    const Family& family() const;
    /// Throws BadInput if a blank file is called for and cannot be made.
    Contents contents() const;
    /// The node that the program has moved to, whether or not the head has got there.
    int current_node() const { return current_; }

    // The commands. Each throws a Fault, and leaves the file as it was, if it cannot be done.
    void move(int label);
    int node_type(Clock& clock);
    Word read(Clock& clock);
    void write(Clock& clock, Word word);
    void refine(int parameter, Range range);
    void transform(Clock& clock, int which, std::span<const int> arguments);

    std::string_view name() const override { return "access"; }
    std::unique_ptr<Card> clone() const override { return std::make_unique<FileCard>(*this); }
    void serialise(Archive& archive) override;
    Short input(Clock& clock, Short device) override;
    void output(Clock& clock, Short device, Short value) override;
    std::vector<Statistic> statistics() const override;

private:
    const Graph& graph();
    void install(Match found, std::vector<Word> words);
    void catch_up(Clock& clock);
    void charge(Clock& clock, Duration cost);
    int last_removed(const Transform& transform) const;
    void serialise_file(Archive& archive);

    Family family_;
    std::shared_ptr<const Graph> graph_; ///< Null until the file is made.
    std::shared_ptr<std::vector<Word>> words_;
    Bounds shown_; ///< The parameters' ranges, narrowed to fit this file.

    int current_ = 0;
    int lagging_ = 0;
    Duration queued_{}; ///< What the deferred moves would cost one by one.

    std::array<Short, 4> register_ = Word{}.shorts();
    std::array<Short, max_arguments> arguments_{};

    std::int64_t reads_ = 0;
    std::int64_t writes_ = 0;
    std::int64_t moves_ = 0;
    Duration waited_{};
    Duration saved_{};
};

} // namespace mercury::access
