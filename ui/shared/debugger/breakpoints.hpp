// The places at which a run stops, in either direction.
#pragma once

#include "ui/shared/debugger/condition.hpp"

namespace mercury::debugger {

/// Before the statement on a line. The column is 0.
struct AtLine {
    Position position;
};
/// Before the order at an address, whichever chapter is in core.
struct AtOrder {
    MediumAddress address;
};
/// When a value changes: just after the order that changes it or, going backwards, just before.
struct OnChange {
    Place place;
    std::string name;
};
/// After a transfer, even within a native routine. A part that is left empty matches any.
struct OnTransfer {
    std::string device{};
    std::optional<Direction> direction{};
    std::optional<Sector> sector{};
};
using Trigger = std::variant<AtLine, AtOrder, OnChange, OnTransfer>;

struct Breakpoint {
    int number = 0; ///< From 1, and not used again.
    Trigger trigger;
    Condition condition{};
    bool enabled = true;
    std::uint64_t hits = 0;
    std::uint64_t ignore = 0; ///< How many more hits to pass over, going forwards.
    bool temporary = false;   ///< It is removed once it has stopped a motion.
    bool spent = false;       ///< It is temporary and has done so, and is kept only to be reported.
};

/// The first order of a line, and where it lies when its chapter is in core.
struct LineStart {
    Position position;
    MediumAddress address;
};
std::vector<LineStart> line_starts(const job::Job& job);

class Breakpoints {
public:
    /// `job` must outlive this.
    explicit Breakpoints(const job::Job& job) : job_(&job) {}

    /// A line with no orders gives way to the next that has some. Throws BadInput if there is
    /// none, or for a condition that cannot be read.
    const Breakpoint& add(Trigger trigger, std::string_view condition = {});
    /// These throw BadInput if there is no such number.
    void remove(int number);
    void enable(int number, bool enabled);
    void set_condition(int number, std::string_view condition);
    void set_ignore(int number, std::uint64_t count) { find(number).ignore = count; }
    void make_temporary(int number) { find(number).temporary = true; }
    const Breakpoint& get(int number) const;

    void count_hit(int number);
    /// If this hit is to be passed over, counts it and says so.
    bool ignore_hit(int number);
    /// The next motion does this, if no one has.
    void remove_spent();
    /// Removes the one that was added last, as if it had never been.
    void withdraw_last();
    /// Takes the breakpoints of another run of the same program.
    void adopt(const Breakpoints& other);

    const std::vector<Breakpoint>& all() const { return all_; }
    /// The numbers of those that a breakpoint on this line or order would stand beside.
    std::vector<int> at(const Trigger& trigger) const;

private:
    Breakpoint& find(int number);

    const job::Job* job_;
    std::vector<Breakpoint> all_;
    int last_number_ = 0;
};

} // namespace mercury::debugger
