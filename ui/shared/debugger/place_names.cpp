#include "ui/shared/debugger/place_names.hpp"

#include "autocode/runtime/evaluator.hpp"
#include "autocode/runtime/source_map.hpp"
#include "emu/disassembler.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::debugger {
namespace {

bool chapter_names(const autocode::Chapter& chapter, Place place) {
    using autocode::Parameter;
    using Role = autocode::Cell::Role;
    const bool index = place.kind == Place::Kind::index;
    MediumAddress address = autocode::chapter_start;
    for (const autocode::Cell& cell : chapter.cells) {
        const Order order = order_at(chapter.image, address);
        const Function* function = decode_function(order.bits);
        const bool of_its_kind =
            cell.role == Role::parameter
                ? static_cast<Parameter>(order.b) ==
                      (index ? Parameter::index : Parameter::variable)
                : cell.role == Role::order && function != nullptr &&
                      (index ? function->operand == Operand::half
                             : function->operand == Operand::word && order.b == 0);
        if (of_its_kind && order.n == place.address) {
            return true;
        }
        address = address + 1;
    }
    return false;
}

} // namespace

std::span<const autocode::Group> groups_in_force(const job::Job& job, const Machine& machine) {
    const autocode::Chapter* chapter =
        job.autocode() != nullptr ? autocode::current_chapter(*job.autocode(), machine.core)
                                  : nullptr;
    return chapter != nullptr ? chapter->groups : std::span<const autocode::Group>{};
}

std::vector<autocode::Group> groups_in_view(const job::Job& job, const Machine& machine) {
    return job.autocode() != nullptr ? autocode::groups_in_view(*job.autocode(), machine.core)
                                     : std::vector<autocode::Group>{};
}

bool program_names(const job::Job& job, Place place) {
    const auto names = [place](const autocode::Chapter& each) {
        return chapter_names(each, place);
    };
    return job.autocode() != nullptr &&
           ranges::any_of(job.autocode()->loads, [&](const autocode::Load& load) {
               return ranges::any_of(load.chapters, names);
           });
}

std::string name_of(Place place, const job::Job& job, const Machine& machine) {
    switch (place.kind) {
    case Place::Kind::long_word: {
        const std::string name =
            job.autocode() != nullptr
                ? autocode::name_of(LongAddress{place.address}, groups_in_view(job, machine))
                : "";
        return !name.empty() ? name
                             : fmt::format("long({})", to_string(MediumAddress{place.address * 2}));
    }
    case Place::Kind::short_word:
        return fmt::format("short({}{})", to_string(MediumAddress{place.address / 2}),
                           place.address % 2 != 0 ? "+" : "");
    case Place::Kind::index:
        return {static_cast<char>('i' + place.address - autocode::index_address('i').value)};
    case Place::Kind::auxiliary:
        return fmt::format("aux({})", place.address);
    default:
        return fmt::format("${}", register_names.at(static_cast<std::size_t>(place.address)));
    }
}

} // namespace mercury::debugger
