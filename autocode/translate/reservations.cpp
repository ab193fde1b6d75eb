#include "autocode/translate/reservations.hpp"

#include "autocode/translate/program.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

/// Within a chapter, the only directive is `variables`.
template <class Kind>
const Kind* first_in(const ChapterText& chapter) {
    const auto found = ranges::find_if(
        chapter.statements, [](const Statement* each) { return each->as<Kind>() != nullptr; });
    return found != chapter.statements.end() ? (*found)->template as<Kind>() : nullptr;
}

} // namespace

Reservations::Reservations(std::span<const LoadText> loads, Diagnostics& diagnostics)
    : loads_(loads), diagnostics_(diagnostics) {
    for (std::size_t load = 0; load < loads.size(); ++load) {
        for (const ChapterText& chapter : loads[load].chapters) {
            bindings_.try_emplace(chapter.opening, Binding{load}).first->second.last_load = load;
        }
    }
}

const std::vector<Group>& Reservations::of(const ChapterText& chapter) {
    Binding& binding = bindings_.at(chapter.opening);
    if (binding.progress == Binding::Progress::untouched) {
        binding.progress = Binding::Progress::under_way;
        for (const Statement* statement : chapter.statements) {
            try {
                if (const auto* reservation = statement->as<Reservation>()) {
                    reserve(chapter, *reservation, statement->position);
                } else if (const auto* directive = statement->as<Directive>()) {
                    share(chapter, directive->number, statement->position);
                }
            } catch (const SourceError& error) {
                diagnostics_.push_back(error.diagnostic);
            }
        }
        binding.progress = Binding::Progress::done;
    }
    return binding.groups;
}

void Reservations::reserve(const ChapterText& chapter, Reservation reservation, Position position) {
    std::vector<Group>& groups = bindings_.at(chapter.opening).groups;
    if (find_group(groups, reservation.letter) != nullptr) {
        throw SourceError(position, fmt::format("{} is already reserved in {}",
                                                letter_name(reservation.letter),
                                                chapter_name(chapter.number, chapter.programme)));
    }
    const LongAddress start = first_long(first_variable_page);
    const LongAddress first = groups.empty() ? start : groups.back().first + groups.back().count;
    groups.push_back({reservation.letter, first, reservation.last + 1});
    if (const int used = first - start + groups.back().count; used > main_variable_count) {
        throw SourceError(
            position,
            fmt::format("this makes {} main variables, and core has room for {}", used,
                        main_variable_count),
            "x → 10 reserves eleven. Keep larger tables in the auxiliary store, with φ6 and φ7.");
    }
}

void Reservations::share(const ChapterText& chapter, int number, Position position) {
    Binding& binding = bindings_.at(chapter.opening);
    const ChapterText* source = meant_by(chapter, number);
    if (source == nullptr) {
        throw loads_[binding.first_load].no_such_chapter(number, chapter.programme, position);
    }
    if (source->opening == chapter.opening) {
        throw SourceError(position, "a chapter cannot take its variables from itself",
                          "Name another chapter, or reserve them here, as in x → 10.");
    }
    if (bindings_.at(source->opening).progress == Binding::Progress::under_way) {
        throw SourceError(
            position, fmt::format("chapter {}'s variables are themselves taken from here", number));
    }
    if (!binding.groups.empty()) {
        throw SourceError(position, "variables must come before the chapter's own reservations");
    }
    binding.groups = of(*source);
}

/// The chapter of that number that is first on the drum with this one. If it has no variables to
/// give, the one that it replaced, or else the next that has.
const ChapterText* Reservations::meant_by(const ChapterText& chapter, int number) const {
    const Binding& binding = bindings_.at(chapter.opening);
    const bool needs_some =
        number == 0 && chapter.number != 0 && first_in<Reservation>(chapter) == nullptr;
    std::vector<std::size_t> loads{binding.first_load};
    if (binding.first_load > 0) {
        loads.push_back(binding.first_load - 1);
    }
    for (std::size_t load = binding.first_load; needs_some && load < binding.last_load;) {
        loads.push_back(++load);
    }
    for (const std::size_t load : loads) {
        const ChapterText* source = loads_[load].find(number, chapter.programme);
        if (source != nullptr &&
            (source->opening < chapter.opening || !leads_to(source, chapter)) &&
            (!needs_some || first_in<Reservation>(*source) || first_in<Directive>(*source))) {
            return source;
        }
    }
    return loads_[binding.first_load].find(number, chapter.programme);
}

/// Whether `from` is `to`, or asks for its variables through however many others.
bool Reservations::leads_to(const ChapterText* from, const ChapterText& to) const {
    for (int steps = 0; from != nullptr && steps <= last_slot; ++steps) {
        if (from->opening == to.opening) {
            return true;
        }
        const auto* directive = first_in<Directive>(*from);
        const LoadText& load = loads_[bindings_.at(from->opening).first_load];
        from = directive != nullptr ? load.find(directive->number, from->programme) : nullptr;
    }
    return false;
}

} // namespace mercury::autocode
