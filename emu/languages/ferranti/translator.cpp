// Statements to chapters. One pass places everything; addresses are filled in at the end.

#include "emu/languages/ferranti/layout.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/languages/ferranti/operand.hpp"
#include "emu/languages/ferranti/original_limits.hpp"
#include "emu/languages/ferranti/page_zero.hpp"
#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

/// An item whose contents wait for its labels.
struct Unfilled {
    const Statement* statement = nullptr;
    DrumAddress place;
    Sum sum;
};

Counting counting_for(const Statement& statement) {
    if (statement.address.unit) {
        return {*statement.address.unit};
    }
    return statement.kind == Statement::Kind::order ? counting_of(statement.number / 10)
                                                    : Counting{};
}

class Translator {
public:
    using Kind = Statement::Kind;

    Program translate(std::span<const Source> sources) {
        Reading reading = read_statements(sources, messages_);
        const bool read_whole = !messages_.full();
        for (const Statement& statement : reading.statements) {
            if (messages_.full()) {
                break;
            }
            messages_.attempt([&] { place(statement); });
            messages_.attempt([&] { set_labels(statement); });
        }
        if (read_whole && !messages_.full()) {
            symbols_.require_all_set(messages_);
        }
        for (const Unfilled& item : unfilled_) {
            if (!messages_.full()) {
                messages_.attempt([&] { fill(item); });
            }
        }
        if (layout_.chapters().empty() && !messages_.failed()) {
            messages_.refuse({FaultNumber::none, reading.end, "the program has no chapter",
                              "Begin it with the lines C1 and R1."});
        }
        if (!reading.entered && !messages_.failed()) {
            messages_.refuse({FaultNumber::none, reading.end, "the program has no E line",
                              "End it by saying where to start: E v/1 enters routine 1."});
        }
        if (!messages_.failed()) {
            warn_of_original_limits(reading.statements, messages_);
        }
        layout_.finish(program_);
        program_.data = std::move(reading.data);
        program_.symbols = symbols_.take();
        program_.diagnostics = messages_.take();
        ranges::stable_sort(program_.diagnostics, {}, &Diagnostic::position);
        return std::move(program_);
    }

private:
    void place(const Statement& statement) {
        const Position position = statement.mention.position;
        item_ = layout_.here();
        switch (statement.kind) {
        case Kind::unreadable:
            break;
        case Kind::order:
            wait_for_labels(statement, claim(statement, Item::Kind::order, Unit::mediums, 2));
            check_digits(statement);
            break;
        case Kind::number:
            write(statement, claim(statement, Item::Kind::number, Unit::longs, 4),
                  statement.value.shorts());
            break;
        case Kind::address:
            wait_for_labels(statement, claim(statement, Item::Kind::address, Unit::shorts, 1));
            break;
        case Kind::even:
            layout_.align(Unit::longs, position);
            break;
        case Kind::set_parameter:
        case Kind::set_label:
            set_value(statement);
            break;
        case Kind::first_sector:
            layout_.start_from(statement);
            break;
        case Kind::chapter:
            begin_chapter(statement);
            break;
        case Kind::routine:
            begin_routine(statement);
            break;
        case Kind::library:
            copy_library_routine(statement);
            break;
        case Kind::move:
            layout_.move_to(ShortAddress{value_now(resolve(statement))}, position);
            break;
        case Kind::correction:
            correct(statement);
            break;
        case Kind::across:
        case Kind::down:
        case Kind::up:
            change_chapter(statement);
            break;
        case Kind::title:
            punch(statement.title);
            break;
        case Kind::print_places:
            printing_places_ = true;
            break;
        case Kind::enter:
            wait_for_labels(statement, {});
            break;
        }
    }

    DrumAddress claim(const Statement& statement, Item::Kind kind, Unit boundary, int shorts) {
        layout_.align(boundary, statement.mention.position);
        item_ = layout_.here();
        return layout_.claim(kind, shorts, statement.mention.position);
    }

    /// Leaves alone whatever part of the item a correction has covered since it was placed.
    void write(const Statement& statement, DrumAddress place, std::span<const Short> shorts) {
        for (const Short value : shorts) {
            if (layout_.stands(place, statement.mention.position)) {
                layout_.write(place, value);
            }
            place = place + 1;
        }
    }

    void punch(const TapeRows& rows) {
        program_.heading.insert(program_.heading.end(), rows.begin(), rows.end());
    }

    void set_labels(const Statement& statement) {
        const Unit unit = statement.kind == Kind::number    ? Unit::longs
                          : statement.kind == Kind::address ? Unit::shorts
                                                            : Unit::mediums;
        for (const Label& label : statement.labels) {
            symbols_.set(Symbol::Kind::label, label.number, routine_, label.mention, item_,
                         layout_.chapter(), unit);
        }
    }

    void check_digits(const Statement& statement) {
        const Position position = statement.mention.position;
        const int code = statement.number / 10;
        if (statement.number % 10 > sac) {
            throw Refusal(FaultNumber::none, position,
                          fmt::format("there is no B{}", statement.number % 10),
                          "An order's third digit is 0 to 7.");
        }
        if (translated_function(code) == nullptr) {
            messages_.warn(position,
                           fmt::format("the Input Routine had no order {:02}: this becomes an "
                                       "unassigned function, which stops the machine",
                                       code),
                           find_function(code) != nullptr
                               ? "To use the plotter, write the order as two shorts."
                               : "");
        }
    }

    Sum resolve(const Statement& statement) {
        const Expression& address = statement.address;
        Sum sum{address.position, address.fixed, {}, item_};
        for (const Term& term : address.terms) {
            if (term.kind == Term::Kind::here) {
                ++sum.heres;
            } else if (term.kind == Term::Kind::page || term.kind == Term::Kind::sector) {
                sum.fixed += 2 * (term.kind == Term::Kind::page ? layout_.page().value
                                                                : layout_.sector().value);
            } else {
                sum.parts.push_back({symbols_.use(term, routine_), term.subtracted});
            }
        }
        return sum;
    }

    /// In shorts, for a directive, which cannot wait for a label.
    int value_now(const Sum& sum) const {
        for (const Sum::Part& part : sum.parts) {
            if (!symbols_[part.symbol].definition) {
                throw Refusal(FaultNumber::not_yet_set, sum.position,
                              fmt::format("{} is not set yet", symbols_[part.symbol].name()),
                              "A label in an L or M directive must be set on an earlier line.");
            }
        }
        constexpr int half_range = 1 << 23;
        return (count(sum, {Unit::shorts, 2 * half_range}, symbols_) ^ half_range) - half_range;
    }

    void wait_for_labels(const Statement& statement, DrumAddress place) {
        Sum sum = resolve(statement);
        require_fit(sum, counting_for(statement));
        unfilled_.push_back({&statement, place, std::move(sum)});
    }

    void set_value(const Statement& statement) {
        const bool label = statement.kind == Kind::set_label;
        for (const Term& term : statement.address.terms) {
            if (!label && term.kind == Term::Kind::parameter && term.number == statement.number) {
                throw Refusal(FaultNumber::none, term.mention.position,
                              "a parameter cannot be set from itself: the Input Routine had "
                              "already lost its old value",
                              "Copy it to another parameter first.");
            }
        }
        const ShortAddress value{value_now(resolve(statement))};
        symbols_.set(label ? Symbol::Kind::label : Symbol::Kind::parameter, statement.number,
                     label ? routine_ : 0, statement.mention, value,
                     label ? layout_.chapter() : std::nullopt);
    }

    /// Labels between here and the next R belong to no routine, and are seen from nowhere else.
    void leave_routine() { routine_ = --routineless_; }

    void begin_chapter(const Statement& statement) {
        leave_routine();
        const std::size_t index = layout_.chapters().size();
        const SymbolTable::Id id =
            symbols_.set(Symbol::Kind::chapter, statement.number, 0, statement.mention, {}, index);
        messages_.attempt([&] { layout_.begin_chapter(statement); });
        symbols_[id].address = layout_.here();
        if (printing_places_) {
            punch(punch_keyed(U"\n"));
            program_.heading.push_back(tape_code::line_feed);
            punch(punch_keyed(decode_utf8(fmt::format(
                "C{} {} {} ", statement.number, layout_.sector().value, layout_.page().value))));
        }
    }

    void begin_routine(const Statement& statement) {
        const Position position = statement.mention.position;
        routine_ = statement.number;
        messages_.attempt([&] {
            if (layout_.correcting()) {
                throw Refusal(FaultNumber::out_of_place, position,
                              "a routine cannot begin within a correction",
                              "Put corrections after the last routine, just before the E line.");
            }
            layout_.align(Unit::longs, position);
        });
        if (printing_places_) {
            punch(punch_keyed(
                decode_utf8(fmt::format("\nR{} {} ", routine_, layout_.here().value / 2))));
        }
        try {
            symbols_.set(Symbol::Kind::routine, routine_, 0, statement.mention, layout_.here(),
                         layout_.chapter());
        } catch (const Refusal&) {
            leave_routine();
            throw;
        }
    }

    void copy_library_routine(const Statement& statement) {
        const LibraryRoutine* routine = find_library_routine(statement.number);
        if (routine == nullptr) {
            throw Refusal(FaultNumber::no_library_routine, statement.mention.position,
                          fmt::format("the library has no Q{}", statement.number),
                          "It has Q1 to Q19, except Q3, Q13 and Q17.");
        }
        program_.reads_longs = program_.reads_longs || routine->obey == read_long;
        // A short line makes many orders, so this is what bounds the work.
        constexpr int most_copies = 5000;
        if (++library_copies_ > most_copies) {
            throw Refusal(FaultNumber::none, statement.mention.position,
                          "there are more library routines than the drum could hold",
                          "Make one copy a routine of its own, and jump to that.");
        }
        const DrumAddress place =
            claim(statement, Item::Kind::library, Unit::longs, 2 * routine->mediums);
        for (int medium = 0; medium < routine->mediums; ++medium) {
            layout_.write(place + 2 * medium,
                          trap(medium == 0 ? library_traps + routine->number : stray_trap));
        }
    }

    void correct(const Statement& statement) {
        const Position position = statement.mention.position;
        const Sum sum = resolve(statement);
        const int shorts = value_now(sum);
        leave_routine();
        if (const std::optional<std::size_t> chapter = chapter_of(sum)) {
            layout_.correct(*chapter, ShortAddress{shorts}, position);
        } else {
            layout_.correct(DrumAddress{shorts}, position);
        }
    }

    void change_chapter(const Statement& statement) {
        const bool up = statement.kind == Kind::up;
        const DrumAddress place =
            claim(statement, Item::Kind::change, up ? Unit::mediums : Unit::longs, up ? 4 : 8);
        layout_.write(place, Order::make(30, 0, up ? up_signal : layout_.here().value / 2));
        layout_.write(place + 2, Order::make(59, 0, chapter_change.value));
        if (!up) {
            wait_for_labels(statement, place + 4);
        }
    }

    /// That of the first label that is added.
    std::optional<std::size_t> chapter_of(const Sum& sum) const {
        for (const Sum::Part& part : sum.parts) {
            if (!part.subtracted && symbols_[part.symbol].chapter) {
                return symbols_[part.symbol].chapter;
            }
        }
        return std::nullopt;
    }

    void fill(const Unfilled& item) {
        const Statement& statement = *item.statement;
        const Sum& sum = item.sum;
        const auto is_set = [&](const Sum::Part& part) {
            return symbols_[part.symbol].definition.has_value();
        };
        if (!ranges::all_of(sum.parts, is_set) || layout_.chapters().empty()) {
            return;
        }
        const Counting counting = counting_for(statement);
        const int n = count(sum, counting, symbols_);
        if (statement.kind == Kind::address) {
            write(statement, item.place, std::array{to_short(n)});
        } else if (statement.kind == Kind::order) {
            const Order order = translated_order(statement.number, n);
            write(statement, item.place, std::array{order.high(), order.n});
            warn_of_odd_label(sum, counting);
        } else if (statement.kind == Kind::enter) {
            program_.entry_chapter = destination(sum);
            program_.entry = MediumAddress{n};
        } else {
            const Cue cue = cue_for(layout_.chapters()[destination(sum)], MediumAddress{n},
                                    statement.kind == Kind::down);
            write(statement, item.place, cue.shorts());
        }
    }

    std::size_t destination(const Sum& sum) const {
        const std::optional<std::size_t> chapter = chapter_of(sum);
        if (!chapter) {
            throw Refusal(FaultNumber::none, sum.position,
                          "this address does not say which chapter to enter",
                          "Use a routine or one of its labels, as in v/2 or v3/2.");
        }
        return *chapter;
    }

    void warn_of_odd_label(const Sum& sum, Counting counting) {
        const bool odd = ranges::any_of(sum.parts, [&](const Sum::Part& part) {
            return symbols_[part.symbol].address.value % 4 != 0;
        });
        if (odd && counting.unit == Unit::longs) {
            messages_.warn(sum.position,
                           "no long starts at this address, so it is rounded down to one",
                           "Write +) before a labelled item to bring it to an even medium.");
        }
    }

    Program program_;
    Messages messages_;
    SymbolTable symbols_;
    Layout layout_;
    std::vector<Unfilled> unfilled_;
    /// Where the statement in hand starts.
    ShortAddress item_;
    int routine_ = 0;
    int routineless_ = 0;
    int library_copies_ = 0;
    bool printing_places_ = false;
};

} // namespace

Program translate(std::span<const Source> sources) {
    Program result = Translator().translate(sources);
    result.diagnostics = blame_replaced_bytes(std::move(result.diagnostics), sources, U"(");
    return result;
}

Program translate(std::string_view text) {
    const Source source{"", std::string(text)};
    return translate({&source, 1});
}

} // namespace mercury::ferranti
