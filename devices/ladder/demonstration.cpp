#include "devices/ladder/demonstration.hpp"

#include "devices/ladder/bit_ladder.hpp"
#include "devices/ladder/operation.hpp"
#include "emu/fault.hpp"
#include "emu/support/real_text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace mercury::ladder {

const std::string_view step_forms =
    "top:D         bring the record at depth D to the top\n"
    "exchange:I    exchange loops I - 1 and I\n"
    "climb:I:D     raise the record in loop I by D loops\n"
    "block:I:P:D   raise the P records from loop I on by D loops\n"
    "load:P        unload the top P loops and load new records\n"
    "out:I:P       the P records from loop I on climb out of the top\n"
    "push          push a new record; the stack starts empty\n"
    "pop           pop a record\n"
    "idle:T        all switches off for T periods\n"
    "on:I:T:U      switch I on from T to U periods into the step\n"
    "pause:T:U     after +: stop at T periods into the step, for U periods\n"
    "A+B           A and B at the same time\n";

namespace {

/// Keeps a run to some seconds. Loading the longest ladder takes an eighth of it.
constexpr double max_switch_periods = 4.0 * max_loops * max_loops;
constexpr std::size_t max_pulses = 1'000'000;
constexpr int max_parts = 100;

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> fields;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        fields.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return fields;
}

/// One operation of a step: its name and its numbers, checked against step_forms.
class Part {
public:
    Part(std::string_view text, Shape shape) : fields_(split(text, ':')), shape_(shape) {
        for (const std::string_view line : split(step_forms, '\n')) {
            const std::string_view form = line.substr(0, line.find(' '));
            const std::vector<std::string_view> wanted = split(form, ':');
            if (!form.empty() && is(wanted.front())) {
                if (wanted.size() != fields_.size()) {
                    throw Fault(fmt::format("the form is {}", form));
                }
                return;
            }
        }
        throw Fault("no such operation; there are top:D, exchange:I, climb:I:D, block:I:P:D, "
                    "load:P, out:I:P, push, pop, idle:T, on:I:T:U and pause:T:U");
    }

    bool is(std::string_view name) const { return fields_.front() == name; }

    int whole(std::size_t field) const {
        const int value = number_in<int>(fields_[field]).value_or(-1);
        if (value < 0) {
            throw Fault(fmt::format("'{}' is not a whole number of loops", fields_[field]));
        }
        return value;
    }

    BitTime time(std::size_t field) const {
        const double periods = number_in<double>(fields_[field]).value_or(-1);
        if (!(periods >= 0 && periods <= max_periods)) {
            throw Fault(fmt::format("'{}' is not a number of periods from 0 to {}", fields_[field],
                                    max_periods));
        }
        return BitTime{std::llround(periods * shape_.cells())};
    }

    Pulse pulse() const {
        const Pulse pulse{whole(1), time(2), time(3)};
        require_fit(Operation::top(pulse.number), shape_);
        if (pulse.to <= pulse.from) {
            throw Fault("the switch must go off at least a bit time after it goes on");
        }
        return pulse;
    }

    Operation operation() const {
        if (is("top")) {
            return Operation::top(whole(1));
        }
        if (is("exchange")) {
            return Operation::exchange(whole(1));
        }
        if (is("climb")) {
            return Operation::climb(whole(1), whole(2));
        }
        if (is("block")) {
            return Operation::block(whole(1), whole(2), whole(3));
        }
        if (is("load")) {
            return Operation::load(whole(1));
        }
        if (is("out")) {
            return Operation::replace(whole(1), whole(2));
        }
        return is("push") ? Operation::push() : Operation::pop();
    }

private:
    std::vector<std::string_view> fields_;
    Shape shape_;
};

/// Gathers the steps into one schedule, so that every mistake is found before anything runs.
class Plan {
public:
    explicit Plan(Shape shape) : shape_(shape) {}

    void add(const std::string& text) {
        const std::vector<std::string_view> parts = split(text, '+');
        if (parts.size() > max_parts) {
            throw Fault(fmt::format("a step has at most {} parts", max_parts));
        }
        Schedule step;
        for (const std::string_view part : parts) {
            step = joined(step, Part(part, shape_), parts.size() == 1);
        }
        for (const Pulse& pulse : step.pulses()) {
            pulses_.push_back({pulse.number, now_ + pulse.from, now_ + pulse.to});
            switch_periods_ += shape_.in_periods(pulse.to - pulse.from);
            top_switch_ = top_switch_ + (pulse.number == 0 ? pulse.to - pulse.from : BitTime{});
        }
        steps_.push_back({text, now_, now_ + step.length()});
        now_ = now_ + step.length();
        if (shape_.in_periods(now_) > max_periods || switch_periods_ > max_switch_periods ||
            pulses_.size() > max_pulses || shape_.in_periods(top_switch_) > 4 * max_loops) {
            throw Fault("the steps up to here are more than one run can take");
        }
    }

    Demonstration run() const {
        Demonstration result{shape_, steps_, Schedule(pulses_, now_), {}, {}, {}, {}};
        BitLadder ladder = stack_use_ ? BitLadder(shape_) : BitLadder::filed(shape_);
        feed(ladder);
        ladder.run(result.schedule);
        result.order = ladder.order();
        result.output = records_out(ladder);
        if (!stack_use_) {
            result.violation = first_violation(result.schedule, shape_);
            return result;
        }
        std::erase(result.output, std::nullopt);
        result.stack.emplace();
        for (int level = 0; level < height_; ++level) {
            result.stack->push_back(ladder.record_at_level(level));
        }
        return result;
    }

private:
    Schedule joined(const Schedule& step, const Part& part, bool alone) {
        if (part.is("idle")) {
            return step.with(Schedule::idle(part.time(1)));
        }
        if (part.is("pause")) {
            if (part.time(1) >= step.length()) {
                throw Fault("a pause must fall within an operation, as in top:5+pause:1.5:2");
            }
            return step.interrupted(part.time(1), part.time(2));
        }
        if (part.is("on")) {
            note_use(false);
            return step.with(Schedule({part.pulse()}));
        }
        const Operation operation = part.operation();
        note_use(operation.on_stack());
        if (operation.on_stack()) {
            note_stack(operation, alone);
        }
        const Schedule wait = Schedule::idle(earliest_start(operation, shape_, now_) - now_);
        return step.with(wait.then(schedule_of(operation, shape_)));
    }

    void note_use(bool stack) {
        (stack ? stack_use_ : filed_use_) = true;
        if (stack_use_ && filed_use_) {
            throw Fault("stack and filed use of the ladder do not mix");
        }
    }

    void note_stack(const Operation& operation, bool alone) {
        if (!alone) {
            throw Fault("push and pop use every switch, so they cannot be joined with +");
        }
        require_stack_allows(operation, shape_, height_);
        const bool push = operation.kind == Operation::Kind::push;
        height_ += push ? 1 : -1;
        stack_input_.push_back(push ? pushes_++ : Cell::blank);
    }

    void feed(BitLadder& ladder) const {
        for (const int record : stack_input_) {
            ladder.feed(record);
        }
        for (int count = 0; filed_use_ && shape_.period() * count < top_switch_; ++count) {
            ladder.feed(shape_.loops + count);
        }
    }

    Records records_out(const BitLadder& ladder) const {
        Records records;
        for (std::span<const Cell> rest = ladder.output(); !rest.empty();) {
            const std::size_t size =
                std::min(rest.size(), static_cast<std::size_t>(shape_.cells()));
            records.push_back(whole_record(rest.first(size), shape_));
            rest = rest.subspan(size);
        }
        return records;
    }

    Shape shape_;
    BitTime now_;
    std::vector<Step> steps_;
    std::vector<Pulse> pulses_;
    double switch_periods_ = 0;
    BitTime top_switch_; ///< How long switch 0 is on.

    bool filed_use_ = false;
    bool stack_use_ = false;
    int height_ = 0;
    int pushes_ = 0;
    std::vector<int> stack_input_;
};

} // namespace

Demonstration demonstrate(Shape shape, std::span<const std::string> steps) {
    if (steps.size() > max_steps) {
        throw BadInput(fmt::format("{} operations are more than the {} that one run can take",
                                   steps.size(), max_steps));
    }
    Plan plan(checked(shape));
    for (const std::string& step : steps) {
        try {
            plan.add(step);
        } catch (const Fault& fault) {
            throw BadInput(fmt::format("operation {}, '{:.60}': {}", &step - steps.data() + 1, step,
                                       fault.what()));
        }
    }
    return plan.run();
}

} // namespace mercury::ladder
