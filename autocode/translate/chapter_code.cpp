#include "autocode/translate/chapter_code.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr int dummy_code = 57;
constexpr MediumAddress chapter_end = chapter_start + chapter_size;

} // namespace

void ChapterCode::begin_statement(Position position) {
    next_cell_ = {Cell::Role::order, position, true};
}

void ChapterCode::define(Label label) {
    if (!chapter_.labels.emplace(label.number, here()).second) {
        diagnostics_.push_back(
            {Severity::error, label.position,
             fmt::format("label {} is set twice in {}", label.number, chapter_.name())});
    }
}

void ChapterCode::emit(Order order, Cell::Role role) {
    orders_.push_back(order);
    next_cell_.role = role;
    chapter_.cells.push_back(next_cell_);
    next_cell_.starts_statement = false;
}

void ChapterCode::emit(int digits, int n) {
    emit(Order::make(digits / 10, digits % 10, n));
}

void ChapterCode::emit(int digits, const LongOperand& operand) {
    if (operand.constant) {
        constant_uses_.emplace_back(here(), *operand.constant);
    }
    emit(digits + operand.b, operand.address);
}

void ChapterCode::emit(int digits, Label label) {
    label_uses_.emplace_back(here(), label);
    emit(digits);
}

MediumAddress ChapterCode::emit_forward(int digits) {
    emit(digits);
    return here() - 1;
}

void ChapterCode::land(MediumAddress jump) {
    order(jump).n = to_short(here().value);
}

void ChapterCode::trap(Routine routine, int flags) {
    emit(Order{trap_bits, 0, to_short(static_cast<int>(routine) + flags)});
}

void ChapterCode::parameter(Parameter kind, int n) {
    emit(Order::make(dummy_code, static_cast<int>(kind), n), Cell::Role::parameter);
}

void ChapterCode::parameter(const LongOperand& operand) {
    emit(dummy_code * 10, operand);
    chapter_.cells.back().role = Cell::Role::parameter;
}

void ChapterCode::guard(Guard guard) {
    guard.at = here();
    chapter_.guards.push_back(std::move(guard));
}

void ChapterCode::keep_quickie(const Signature& function, Position position) {
    if (function.quickie_size == 0) {
        warn(position,
             fmt::format("φ {} is always in core, so it need not be a quickie", function.name));
    } else if (std::none_of(quickies_.begin(), quickies_.end(),
                            [&](const auto& kept) { return kept.first == &function; })) {
        quickies_.emplace_back(&function, position);
    }
}

void ChapterCode::warn(Position position, std::string message, std::string remedy) {
    diagnostics_.push_back({Severity::warning, position, std::move(message), std::move(remedy)});
}

Order& ChapterCode::order(MediumAddress address) {
    return orders_[static_cast<std::size_t>(address - chapter_start)];
}

void ChapterCode::finish() {
    resolve_labels();
    place_constants();
    if (here() > chapter_end) {
        report_overflow();
        chapter_.cells = std::vector<Cell>();
        chapter_.guards = std::vector<Guard>();
        chapter_.cycles = std::vector<CycleOrders>();
        return;
    }
    place_quickies();
    for (const Position position : space_requests_) {
        diagnostics_.push_back({Severity::note, position,
                                fmt::format("{} has {} of its {} registers free", chapter_.name(),
                                            chapter_end - here(), chapter_size)});
    }
    for (MediumAddress at = chapter_start; at < here(); at = at + 1) {
        chapter_.image.set(first_short(at), order(at).high());
        chapter_.image.set(first_short(at) + 1, order(at).n);
    }
    for (const auto& [number, address] : chapter_.labels) {
        chapter_.image.set(first_short(first_long(buffer_page)) + number, to_short(address.value));
    }
}

void ChapterCode::resolve_labels() {
    for (const auto& [use, label] : label_uses_) {
        if (const auto found = chapter_.labels.find(label.number); found != chapter_.labels.end()) {
            order(use).n = to_short(found->second.value);
        } else {
            diagnostics_.push_back(
                {Severity::error, label.position,
                 fmt::format("label {} is not set in {}", label.number, chapter_.name()),
                 fmt::format(
                     "Start a line with {0}). For a label in another chapter, write across {0}/1.",
                     label.number)});
        }
    }
}

void ChapterCode::place_constants() {
    begin_statement({});
    next_cell_.starts_statement = false;
    std::map<std::array<Short, 4>, int> placed;
    for (const auto& [use, word] : constant_uses_) {
        if (here().value % 2 != 0) {
            emit(Order::make(dummy_code, 0, 0), Cell::Role::text);
        }
        const std::array<Short, 4> shorts = word.shorts();
        const auto [entry, fresh] = placed.emplace(shorts, here().value / 2);
        if (fresh) {
            emit(Order::from_shorts(shorts[0], shorts[1]), Cell::Role::constant);
            emit(Order::from_shorts(shorts[2], shorts[3]), Cell::Role::constant);
        }
        Order& user = order(use);
        const Function& function = *decode_function(user.bits);
        const bool wants_short = function.operand == Operand::half;
        user = Order::make(function.code, user.b, entry->second * (wants_short ? 4 : 1));
    }
}

void ChapterCode::place_quickies() {
    for (const auto& [function, position] : quickies_) {
        if (here() + function->quickie_size > chapter_end) {
            warn(
                position,
                fmt::format(
                    "there is no room for φ {} as a quickie: it needs {} registers and {} are free",
                    function->name, function->quickie_size, chapter_end - here()),
                "It will be read from the drum at each use.");
            continue;
        }
        const Order call{trap_bits, 0, to_short(static_cast<int>(function->routine))};
        for (std::size_t offset = 0; offset < orders_.size(); ++offset) {
            if (orders_[offset] == call && chapter_.cells[offset].role == Cell::Role::order) {
                orders_[offset].n |= quickie_flag;
            }
        }
        next_cell_.position = position;
        for (int count = 0; count < function->quickie_size; ++count) {
            emit(Order{}, Cell::Role::quickie);
        }
    }
}

void ChapterCode::report_overflow() const {
    // Blame the first statement with which the orders and their constants no longer fit.
    std::vector<Word> constants;
    auto use = constant_uses_.begin();
    MediumAddress at = chapter_start;
    for (; at + 1 < here() && chapter_.cell(at + 1)->position.line != 0; at = at + 1) {
        for (; use != constant_uses_.end() && use->first <= at; ++use) {
            if (std::find(constants.begin(), constants.end(), use->second) == constants.end()) {
                constants.push_back(use->second);
            }
        }
        if (at + 2 * static_cast<int>(constants.size()) >= chapter_end - 1) {
            break;
        }
    }
    diagnostics_.push_back(
        {Severity::error, chapter_.cell(at)->position,
         fmt::format(
             "{} does not fit: it needs {} registers, which is {} more than the {} of a chapter",
             chapter_.name(), here() - chapter_start, here() - chapter_end, chapter_size),
         "Split it before this line. Put the rest between chapter N and close, ahead of chapter 0, "
         "with a label on its first line; go there with across LABEL/N; and share the "
         "reservations with variables."});
}

} // namespace mercury::autocode
