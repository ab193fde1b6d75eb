#include "autocode/runtime/checks/proofs.hpp"

#include "autocode/syntax/routine.hpp"
#include "emu/support/ranges.hpp"

#include <bit>
#include <cmath>
#include <utility>

namespace mercury::autocode {
namespace {

constexpr std::uint16_t every_index = 0xFFF;

std::size_t index_number(char letter) {
    return static_cast<std::size_t>(letter - 'i');
}

std::uint16_t index_bit(int number) {
    return number >= 0 && number <= 't' - 'i' ? static_cast<std::uint16_t>(1 << number) : 0;
}

std::uint16_t indices_in(const IndexExpression& value) {
    std::uint16_t set = 0;
    for (const IndexExpression::Term& term : value.terms) {
        for (const char letter : term.indices) {
            set |= index_bit(letter - 'i');
        }
    }
    return set;
}

bool calls(Order order, Routine first, Routine last) {
    return order.bits == trap_bits && order.n % unrounded_flag >= static_cast<int>(first) &&
           order.n % unrounded_flag <= static_cast<int>(last);
}

/// The indices that an order may set. A suffix that strays onto them has been reported already.
std::uint16_t indices_set_by(const Core& image, MediumAddress at) {
    const Order order = order_at(image, at);
    if (calls(order, numbered_routine(2), numbered_routine(4))) {
        return index_bit(order_at(image, at + 2).n - resident::indices.value);
    }
    const Function* function = decode_function(order.bits);
    const int code = function != nullptr ? function->code : 57;
    if (code == 1 || code == 21 || code == 60 || code == 61) {
        return code != 1 && order.b != 0 ? every_index
                                         : index_bit(order.n - resident::indices.value);
    }
    const int from_indices = order.n - as_long(resident::indices).value;
    return code == 68 || (code == 41 && from_indices >= 0 && from_indices < 3) ? every_index : 0;
}

} // namespace

/// What a chapter's orders do to the indices, and where its jumps go.
struct Proofs::Survey {
    using ByAddress = std::array<IndexSet, short_mask + 2>;

    explicit Survey(const Chapter& chapter) {
        for (const MediumAddress entry : chapter.entries) {
            of(forgotten, entry) = every_index;
        }
        for (auto at = chapter_start; chapter.cell(at) != nullptr; at = at + 1) {
            if (chapter.cell(at)->role == Cell::Role::order) {
                of(written, at) = indices_set_by(chapter.image, at);
                note_jump(chapter, at);
            }
        }
        for (bool grew = true; std::exchange(grew, false);) {
            const auto forget = [&](MediumAddress at, IndexSet more) {
                grew = grew || (more & ~of(forgotten, at)) != 0;
                of(forgotten, at) |= more;
            };
            for (const auto& [from, to] : jumps) {
                forget(to, from < to ? changed(from, to - 1) : changed(to, from));
            }
            for (const CycleOrders& cycle : chapter.cycles) {
                forget(cycle.start + 1, changed(cycle.body, cycle.repeat));
            }
        }
    }

    void note_jump(const Chapter& chapter, MediumAddress at) {
        const Order order = order_at(chapter.image, at);
        if (calls(order, Routine::jump_to_index, Routine::jump_to_index)) {
            for (const auto& label : chapter.labels) {
                of(forgotten, MediumAddress{to_short(label.second.value)}) = every_index;
            }
        }
        const Function* function = decode_function(order.bits);
        if (function == nullptr || function->operand != Operand::jump ||
            ranges::count(chapter.cycles, at, &CycleOrders::repeat) != 0 ||
            order == Order::make(59, 2, 0)) {
            return;
        }
        // A call, of the resident code or of int step's equations, first keeps its return in B.
        const Order before = order_at(chapter.image, at - 1);
        const bool is_call = before == Order::make(10, before.b, at.value + 1);
        of(forgotten, at + 1) |= is_call ? every_index : 0;
        if (chapter.cell(MediumAddress{order.n}) != nullptr &&
            (order.b == 0 || b_is_named(function->code))) {
            jumps.emplace_back(at, MediumAddress{order.n});
        } else if (!is_call) {
            forgotten.fill(every_index);
        }
    }

    static IndexSet& of(ByAddress& sets, MediumAddress at) {
        return sets[static_cast<std::size_t>(at.value)];
    }
    static IndexSet among(const ByAddress& sets, MediumAddress first, MediumAddress last) {
        IndexSet all = 0;
        for (auto at = first; at <= last; at = at + 1) {
            all |= sets[static_cast<std::size_t>(at.value)];
        }
        return all;
    }
    IndexSet changed(MediumAddress first, MediumAddress last) const {
        return among(written, first, last) | among(forgotten, first, last);
    }

    ByAddress written{};   ///< By the order.
    ByAddress forgotten{}; ///< Before it, since control may come there by another way.
    std::vector<std::pair<MediumAddress, MediumAddress>> jumps; ///< All but those of repeat.
};

Proofs::Proofs(const Chapter& chapter) {
    for (const CycleOrders& cycle : chapter.cycles) {
        cycle_at_[static_cast<std::size_t>(cycle.start.value)] =
            static_cast<std::uint16_t>(cycles_.size());
        cycles_.push_back({&cycle, cycle.last - cycle.first});
    }
    const Survey survey(chapter);
    lay_steps(chapter, survey);
    for (Cycle& cycle : cycles_) {
        study(cycle, survey);
    }
}

void Proofs::lay_steps(const Chapter& chapter, const Survey& survey) {
    const auto cycle_with = [&](MediumAddress CycleOrders::*member, MediumAddress at) {
        return static_cast<std::size_t>(ranges::find(chapter.cycles, at, member) -
                                        chapter.cycles.begin());
    };
    auto guard = chapter.guards.begin();
    const Guard* assignment = nullptr;
    for (auto at = chapter_start; chapter.cell(at) != nullptr; at = at + 1) {
        if (const IndexSet forgotten = Survey::among(survey.forgotten, at, at)) {
            steps_.push_back({Step::Kind::forget, at, forgotten});
        }
        for (; guard != chapter.guards.end() && guard->at <= at; ++guard) {
            const std::size_t cycle =
                guard->if_cycle_goes_on ? cycle_with(&CycleOrders::repeat, at) : cycles_.size();
            if (guard->use != Guard::Use::end_of_run) {
                steps_.push_back({Step::Kind::test, at, 0, &*guard, cycle});
            }
            if (cycle < cycles_.size()) {
                cycles_[cycle].end_step = steps_.size();
            }
            assignment = guard->target != 0 ? &*guard : assignment;
        }
        if (const std::size_t cycle = cycle_with(&CycleOrders::start, at); cycle < cycles_.size()) {
            cycles_[cycle].first_step = steps_.size();
            steps_.push_back({Step::Kind::open, at, 0, nullptr, cycle});
        }
        if (const IndexSet written = Survey::among(survey.written, at, at);
            written != 0 && cycle_with(&CycleOrders::body, at + 1) == cycles_.size()) {
            steps_.push_back({assignment != nullptr ? Step::Kind::assign : Step::Kind::forget, at,
                              written, std::exchange(assignment, nullptr)});
        }
    }
}

void Proofs::study(Cycle& cycle, const Survey& survey) {
    const CycleOrders& orders = *cycle.orders;
    const IndexSet own = index_bit(orders.index - 'i');
    const IndexSet bounds = indices_in(orders.step) | indices_in(orders.last);
    cycle.steady =
        (bounds & own) == 0 && (survey.changed(orders.body, orders.repeat) & (own | bounds)) == 0;
    for (const auto& [from, to] : survey.jumps) {
        cycle.closed = cycle.closed && (to <= orders.start || to > orders.repeat ||
                                        (from >= orders.start && from <= orders.repeat));
    }

    // An index that an inner cycle or a jump's way changes is forgotten there, and cannot drift.
    IndexSet irregular = Survey::among(survey.forgotten, orders.body, orders.repeat) | own;
    int inputs = 0;
    int set = 0;
    Ranges drift;
    drift.fill({0, 0});
    for (const Step& step : std::span(steps_).first(cycle.end_step).subspan(cycle.first_step)) {
        if (step.kind == Step::Kind::open) {
            const CycleOrders& inner = *cycles_[step.cycle].orders;
            inputs |=
                (indices_in(inner.first) | indices_in(inner.step) | indices_in(inner.last)) & ~set;
            set |= index_bit(inner.index - 'i');
            irregular |= index_bit(inner.index - 'i');
        } else if (step.guard != nullptr) {
            inputs |= indices_in(step.guard->value) & ~set;
        }
        if (step.kind == Step::Kind::assign &&
            IndexExpression{step.guard->value.terms} == IndexExpression::of(step.guard->target)) {
            const auto by = static_cast<double>(step.guard->value.constant);
            Range& range = drift[index_number(step.guard->target)];
            (by < 0 ? range.least : range.most) += by;
        } else if (step.at >= orders.body) {
            irregular |= step.forgotten;
            set |= step.forgotten;
        }
    }
    for (std::size_t index = 0; index < index_count; ++index) {
        cycle.input_masks[index] = (inputs >> index & 1) != 0 ? short_mask : 0;
        if ((irregular >> index & 1) == 0 && drift[index].least != drift[index].most) {
            cycle.drifts.emplace_back(index, drift[index]);
            if (Step& top = steps_[cycle.first_step + 1]; top.at < orders.body) {
                top.forgotten &= static_cast<IndexSet>(~(1U << index));
            }
        }
    }
}

[[gnu::always_inline]] inline Proofs::Range Proofs::range_of(const IndexExpression& value,
                                                             const Ranges& indices) {
    Range sum{static_cast<double>(value.constant), static_cast<double>(value.constant)};
    for (const IndexExpression::Term& term : value.terms) {
        const auto coefficient = static_cast<double>(term.coefficient);
        const Range first = indices[index_number(term.indices.front())];
        Range product = coefficient < 0
                            ? Range{coefficient * first.most, coefficient * first.least}
                            : Range{coefficient * first.least, coefficient * first.most};
        for (const char letter : std::string_view(term.indices).substr(1)) {
            const Range by = indices[index_number(letter)];
            const double a = product.least * by.least;
            const double b = product.least * by.most;
            const double c = product.most * by.least;
            const double d = product.most * by.most;
            product = {std::min(std::min(a, b), std::min(c, d)),
                       std::max(std::max(a, b), std::max(c, d))};
        }
        sum = {sum.least + product.least, sum.most + product.most};
    }
    return sum;
}

bool Proofs::follow(std::size_t first, std::size_t end, Ranges& indices, Probe::Flags& flags,
                    bool trusting) {
    const auto flag = [&flags](MediumAddress at) -> std::uint8_t& {
        return flags[static_cast<std::size_t>(at.value)];
    };
    bool unproved = false;
    for (std::size_t which = first; which < end; ++which) {
        const Step& step = steps_[which];
        if (step.kind == Step::Kind::open) {
            Cycle& cycle = cycles_[step.cycle];
            cycle.proved_for.reset();
            const bool within = follow_cycle(cycle, indices, flags, trusting);
            flag(step.at) = static_cast<std::uint8_t>((flag(step.at) & ~cycle_bit) |
                                                      (within && cycle.closed ? cycle_bit : 0));
            unproved = unproved || within;
            which = cycle.end_step - 1;
        } else if (step.kind == Step::Kind::test) {
            const Guard& guard = *step.guard;
            const bool holds = trusting && (step.cycle < cycles_.size()
                                                ? cycles_[step.cycle].arrives
                                                : range_of(guard.value, indices).within(guard));
            if (which == first || steps_[which - 1].at != step.at ||
                steps_[which - 1].kind != Step::Kind::test) {
                flag(step.at) &= static_cast<std::uint8_t>(~guard_bit);
            }
            if (!holds && step.wanted) {
                flag(step.at) |= guard_bit;
                unproved = true;
            }
        } else if (step.kind == Step::Kind::assign) {
            const Range value = range_of(step.guard->value, indices);
            indices[index_number(step.guard->target)] = value.fits() ? value : Range{};
        } else {
            for (unsigned rest = step.forgotten; rest != 0; rest &= rest - 1) {
                indices[static_cast<std::size_t>(std::countr_zero(rest))] = {};
            }
        }
    }
    return unproved;
}

bool Proofs::follow_cycle(Cycle& cycle, Ranges& indices, Probe::Flags& flags, bool trusting) {
    const CycleOrders& orders = *cycle.orders;
    const Range first = range_of(orders.first, indices);
    const Range last = range_of(orders.last, indices);
    const Range step = range_of(orders.step, indices);
    const Range distance = range_of(cycle.distance, indices);
    const double steps = std::max(distance.least / step.least, distance.most / step.least);
    cycle.arrives = cycle.steady && first.fits() && last.fits() && step.fits() &&
                    step.least == step.most && step.least != 0 &&
                    distance.least * step.least >= 0 && distance.most * step.least >= 0 &&
                    (std::abs(step.least) == 1 ||
                     (distance.least == distance.most && steps == std::floor(steps)));
    for (const auto& [index, drift] : cycle.drifts) {
        const Range range{indices[index].least + steps * drift.least,
                          indices[index].most + steps * drift.most};
        indices[index] = cycle.arrives && range.fits() ? range : Range{};
    }
    indices[index_number(orders.index)] = !cycle.arrives   ? Range{}
                                          : step.least > 0 ? Range{first.least, last.most}
                                                           : Range{last.least, first.most};
    return follow(cycle.first_step + 1, cycle.end_step, indices, flags, trusting);
}

bool Proofs::prove_chapter(Probe::Flags& flags, const std::function<bool(const Guard&)>& wanted,
                           bool edited) {
    for (Step& step : steps_) {
        step.wanted = step.kind == Step::Kind::test && wanted(*step.guard);
    }
    Ranges indices;
    return follow(0, steps_.size(), indices, flags, !edited);
}

void Proofs::prove_cycle(Probe::Flags& flags, const Machine& machine) {
    Cycle& cycle = cycles_[cycle_at_[static_cast<std::size_t>(machine.registers.control.value)]];
    const Short* held = machine.core.shorts().data() + resident::indices.value;
    std::array<Short, index_count> inputs;
    for (std::size_t index = 0; index < index_count; ++index) {
        inputs[index] = held[index] & cycle.input_masks[index];
    }
    if (cycle.proved_for != inputs) {
        Ranges indices;
        for (std::size_t index = 0; index < index_count; ++index) {
            const double value = to_signed(held[index]);
            indices[index] = {value, value};
        }
        follow_cycle(cycle, indices, flags, true);
        cycle.proved_for = inputs;
    }
}

} // namespace mercury::autocode
