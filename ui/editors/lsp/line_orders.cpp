#include "ui/editors/lsp/line_orders.hpp"

#include "autocode/syntax/routine.hpp"
#include "emu/disassembler.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "emu/machine.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <array>
#include <fmt/ranges.h>

namespace mercury::editors::lsp {
namespace {

/// What one medium adds to a line's time.
struct Cost {
    std::optional<Duration> time{};
    std::string besides{}; ///< Whatever more it takes, which only a run can tell.
    bool may_jump = false;
};

class OrderTable {
public:
    void add(MediumAddress at, const std::string& written, const std::string& meaning,
             const std::optional<Cost>& cost) {
        rows_.push_back({to_string(at), written, meaning,
                         cost && cost->time ? format_duration(*cost->time, Figures::milliseconds)
                                            : std::string()});
        if (cost) {
            ++orders_;
            time_ += cost->time.value_or(0us);
            has_paths_ = has_paths_ || last_may_jump_;
            last_may_jump_ = cost->may_jump;
            if (!cost->besides.empty() && ranges::count(besides_, cost->besides) == 0) {
                besides_.push_back(cost->besides);
            }
        }
    }

    LineOrders finish() const {
        constexpr std::size_t most_rows = 24;
        LineOrders result;
        const std::span shown = std::span(rows_).first(std::min(rows_.size(), most_rows));
        std::array<std::size_t, 4> widths{};
        for (const auto& row : shown) {
            for (std::size_t column = 0; column < row.size(); ++column) {
                widths[column] = std::max(widths[column], decode_utf8(row[column]).size());
            }
        }
        for (const auto& row : shown) {
            std::string text = fmt::format("{:<{}}  {:<{}}  {:<{}}  {:>{}}", row[0], widths[0],
                                           row[1], widths[1], row[2], widths[2], row[3], widths[3]);
            result.rows.push_back(text.erase(text.find_last_not_of(' ') + 1));
        }
        if (shown.size() < rows_.size()) {
            result.rows.push_back(fmt::format("and {} more", rows_.size() - shown.size()));
        }
        if (orders_ != 0) {
            result.total = total();
        }
        return result;
    }

private:
    std::string total() const {
        std::string text = fmt::format("{} order{}: ", orders_, orders_ == 1 ? "" : "s");
        if (time_ != 0us || besides_.empty()) {
            text += format_duration(time_, Figures::milliseconds) +
                    (has_paths_ ? " if each is obeyed once" : "");
            text += besides_.empty() ? "" : ", plus ";
        }
        return text + fmt::format("{}.", fmt::join(besides_, " and "));
    }

    std::vector<std::array<std::string, 4>> rows_;
    std::vector<std::string> besides_;
    Duration time_{};
    int orders_ = 0;
    bool last_may_jump_ = false;
    bool has_paths_ = false;
};

std::optional<Cost> cost_of(Order order) {
    const Function* function = decode_function(order.bits);
    if (function == nullptr) {
        return std::nullopt;
    }
    const int code = function->code;
    if (code == 68 || code == 69) {
        return Cost{std::nullopt, "the time that the drum takes"};
    }
    return Cost{function->time,
                code == 60                       ? "any wait for the reader"
                : code == 62 || code == 63       ? "any wait for the punch"
                : code >= 90 && b_is_named(code) ? "any wait for the card"
                                                 : "",
                function->operand == Operand::jump};
}

/// Whether a routine takes the same time whatever its arguments are.
bool takes_fixed_time(autocode::Routine routine) {
    using autocode::Routine;
    return (routine >= Routine::sqrt && routine <= Routine::parity) ||
           (routine >= Routine::divide && routine <= Routine::index_intpt) ||
           (routine >= Routine::complex_copy && routine <= Routine::double_divide) ||
           routine == Routine::hoot || routine == Routine::end;
}

/// The routine is run, with 1 for each argument, so that its time is stated nowhere but in itself.
Cost cost_of_trap(const job::Job& job, Order trap, const std::string& meaning) {
    const auto routine = static_cast<autocode::Routine>(trap.n % autocode::unrounded_flag);
    if (!takes_fixed_time(routine) || job.traps() == nullptr) {
        return {std::nullopt, "the time of " + meaning};
    }
    constexpr int most_arguments = 6;
    const LongAddress one = autocode::special_address('a');
    const auto machine = std::make_unique<Machine>();
    machine->core.set(one, machine->registers.a = to_word(1));
    machine->registers.control = autocode::chapter_start;
    for (int place = 0; place <= most_arguments; ++place) {
        const Order order = place == 0 ? trap : Order::make(57, 0, one.value);
        machine->core.set(first_short(autocode::chapter_start + place), order.high());
        machine->core.set(first_short(autocode::chapter_start + place) + 1, order.n);
    }
    if (run(*machine, {1}, job.traps()).reason == Stop::Reason::fault) {
        return {std::nullopt, "the time of " + meaning};
    }
    const bool reads_drum = machine->clock.store_wait != 0us;
    return {machine->clock.computing(),
            reads_drum ? "the reading of the function from the drum, which a quickie saves" : ""};
}

/// False if the line made nothing in this chapter.
bool add_statement(OrderTable& table, const job::Job& job, const autocode::Chapter& chapter,
                   int line) {
    using Role = autocode::Cell::Role;
    bool found = false;
    for (MediumAddress at = autocode::chapter_start; const autocode::Cell* cell = chapter.cell(at);
         at = at + 1) {
        if (cell->position.file != 0 || cell->position.line != line ||
            cell->role == Role::quickie || cell->role == Role::text) {
            continue;
        }
        if (found && cell->starts_statement) {
            break; // The end of a chapter that has no close is put down to its last line.
        }
        found = true;
        const Order order = order_at(chapter.image, at);
        const autocode::ListedMedium medium = autocode::describe_medium(chapter, chapter.image, at);
        std::optional<Cost> cost;
        if (cell->role == Role::order) {
            cost =
                order.bits == trap_bits ? cost_of_trap(job, order, medium.meaning) : cost_of(order);
        }
        if (cost && cost->may_jump && order.b == 0 && order.n < autocode::chapter_start.value) {
            cost->besides = "the time of the resident routine, with its drum transfers";
        }
        table.add(at, medium.written, medium.meaning, cost);
    }
    return found;
}

void add_assembly(OrderTable& table, const Assembly& assembly, int line, bool is_order) {
    for (int index = 0; index < shorts_in_core; ++index) {
        const MediumAddress at{index / 2};
        if (assembly.origins[static_cast<std::size_t>(index)].line != line) {
            continue;
        }
        const Order order = order_at(assembly.core, at);
        if (is_order) {
            table.add(at, disassemble(order), std::string(effect_of(order)), cost_of(order));
        } else {
            table.add(at, fmt::format("={} ={}", order.high(), order.n), "", std::nullopt);
        }
        index |= 1;
    }
}

void add_item(OrderTable& table, const ferranti::Chapter& chapter, const ferranti::Item& item) {
    using Kind = ferranti::Item::Kind;
    const Core image = chapter.image();
    const MediumAddress first{item.address.value / 2};
    if (item.kind == Kind::address) {
        table.add(first, fmt::format("={}", image.get(item.address)),
                  item.address.value % 2 != 0 ? "the second short" : "", std::nullopt);
        return;
    }
    const int mediums = item.kind == Kind::change ? item.shorts / 2 : 1;
    for (MediumAddress at = first; at - first < mediums; at = at + 1) {
        const ferranti::Description medium = ferranti::describe(&chapter, image, at);
        std::optional<Cost> cost;
        if (item.kind == Kind::library) {
            for (const ferranti::LibraryRoutine& routine : ferranti::library_routines()) {
                if (medium.text == fmt::format("Q{}", routine.number)) {
                    cost = routine.usual_time != 0us
                               ? Cost{routine.usual_time}
                               : Cost{std::nullopt, "the time that the tape takes"};
                }
            }
        } else if (item.kind != Kind::number && at - first < 2) {
            cost = cost_of(order_at(image, at));
        }
        if (cost && item.kind == Kind::change) {
            cost->besides = "the change of chapter";
        }
        table.add(at, medium.text, medium.effect, cost);
    }
}

} // namespace

LineOrders orders_of(const job::Job& job, int line, bool is_order) {
    OrderTable table;
    if (const autocode::Program* program = job.autocode()) {
        for (const autocode::Load& load : program->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                if (add_statement(table, job, chapter, line)) {
                    return table.finish();
                }
            }
        }
    } else if (const Assembly* assembly = job.assembly()) {
        add_assembly(table, *assembly, line, is_order);
    } else if (const ferranti::Program* translated = job.ferranti()) {
        for (const ferranti::Chapter& chapter : translated->chapters) {
            for (const ferranti::Item& item : chapter.items) {
                if (item.position.line == line && item.kind != ferranti::Item::Kind::padding) {
                    add_item(table, chapter, item);
                }
            }
        }
    }
    return table.finish();
}

} // namespace mercury::editors::lsp
