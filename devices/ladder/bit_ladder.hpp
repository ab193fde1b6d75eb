// A bubble ladder simulated bit by bit: a row of circulating loops, joined by switches. It obeys
// switch settings only; operation.hpp says which settings move which records.
//
// A loop is a downward and an upward half of m cells. A switch that is off turns each stream back
// into its own loop; on, it passes the downward stream to the loop below and the upward stream to
// the loop above. Switch 0 does so with the outside. Forty ladders run in step, so a cell holds a
// Word; it also carries a label that says whose bit it is, which never affects where it goes.
//
// Not emulated: the physics of bubbles, the drive field, switching delay and bit errors.
#pragma once

#include "devices/ladder/schedule.hpp"
#include "emu/word.hpp"

#include <deque>
#include <optional>
#include <span>

namespace mercury::ladder {

struct Cell {
    static constexpr int blank = -1;

    int record = blank;
    int bit = 0; ///< 0 is the head of the record, m its waist and 2m - 1 its tail.
    Word word;

    bool operator==(const Cell&) const = default;
};

class BitLadder {
public:
    /// Blank, with all switches off.
    explicit BitLadder(Shape shape);
    /// Record i in loop i, as a load that ended at time 0 leaves them.
    static BitLadder filed(Shape shape);

    Shape shape() const { return shape_; }
    BitTime now() const { return now_; }

    /// Throws a Fault if there is no such switch.
    void set_switch(int number, bool on);
    bool is_on(int number) const;
    void advance(BitTime span);
    /// Sets the switches as the schedule says from now on, to its end.
    void run(const Schedule& schedule);
    /// One bit time of a schedule that began at `start`, for those who watch every step.
    void step(const Schedule& schedule, BitTime start);

    /// Queues a record outside switch 0, head first. Blanks come in when nothing is queued.
    void feed(int record, std::span<const Word> words = {});
    Cell next_input() const { return input_.empty() ? Cell{} : input_.front(); }
    /// All that has left through switch 0.
    const std::vector<Cell>& output() const { return output_; }

    /// Place 0 has just left the top of the loop, m - 1 is about to reach its bottom, and 2m - 1
    /// is about to reach its top.
    const Cell& cell(int loop, int place) const;
    /// The bit that passes the top of a loop in the next bit time.
    const Cell& at_top(int loop) const { return cell(loop, shape_.cells() - 1); }
    /// The record that lies whole and in sequence in a loop, if one does.
    std::optional<int> record_in(int loop) const;
    std::vector<std::optional<int>> order() const;
    /// The record at a level of the pushdown stack, 0 being the last pushed, if one is whole there.
    std::optional<int> record_at_level(int level) const;

private:
    std::size_t index(int loop, std::int64_t slot) const;
    void cross(int number, std::int64_t top_slot, std::int64_t bottom_slot);

    Shape shape_;
    BitTime now_;
    /// Each loop is stored as seen from a frame that turns with it, so the bits stand still while
    /// the switches pass over them, and idling costs nothing.
    std::vector<Cell> cells_;
    std::vector<int> switches_on_;
    std::deque<Cell> input_;
    std::vector<Cell> output_;
};

/// Whether `next` is the bit that belongs behind `leader`, the head coming behind the tail.
bool follows(const Cell& next, const Cell& leader, Shape shape);

/// The record whose bits these are, all of them and in sequence from any offset, if there is one.
std::optional<int> whole_record(std::span<const Cell> cells, Shape shape);

} // namespace mercury::ladder
