#include "autocode/runtime/storage/workspace.hpp"

#include "autocode/runtime/checks/store_watch.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr int parked_pages = pages_in_core - first_variable_page.value;
constexpr AuxiliaryRange parked_words{lowest_auxiliary_address, parked_pages* longs_in_page};
constexpr Duration parking_step_time = time_of(67, 32, 18);

} // namespace

std::string Matrix::describe() const {
    const std::string shape = rows > 1 ? fmt::format("{} × {}, ", rows, columns) : "";
    return fmt::format("{} ({}at {} to {})", name, shape, first.value, words().last().value);
}

AuxiliaryAddress Workspace::address(char name) {
    return AuxiliaryAddress{call.whole(std::string("the address of ") + name,
                                       store.range().first.value, store.range().last().value)};
}

int Workspace::dimension(std::string_view what, int most) {
    return call.whole(what, 1, most);
}

Matrix Workspace::matrix(char name, AuxiliaryAddress first, int rows, int columns) {
    const std::string what =
        rows > 1 ? fmt::format("{} ({} × {})", name, rows, columns) : std::string(1, name);
    store.require(what, first, std::int64_t{rows} * columns);
    const Matrix found{name, first, rows, columns};
    if (found.words().overlaps(parked_words)) {
        throw Fault(fmt::format("{} overlaps {} to {}, where the matrix routines keep the "
                                "program's variables while they work",
                                found.describe(), parked_words.first.value,
                                parked_words.last().value));
    }
    const bool reduced = routine_ == 25 || (routine_ == 28 && name == 'B');
    if (name == 'A' && routine_ >= 10 && routine_ != 25 && routine_ != 28) {
        result_ = found.words();
    } else {
        store.watch.use(found.words());
    }
    if (reduced && rows > 1) {
        destroyed_ = found.words();
    }
    return found;
}

void Workspace::with_variables_parked(const std::function<void()>& work) {
    const auto move_variables = [this](auto transfer) {
        for (int page = 0; page < parked_pages; ++page) {
            call.charge(parking_step_time);
            (call.bus.*transfer)(call.machine.drum, parking_sector + page,
                                 first_variable_page + page, longs_in_page);
        }
    };
    store.watch.renew(result_);
    store.watch.destroy(destroyed_, routine_);
    move_variables(&Bus::write);
    work_then(work, [&] { move_variables(&Bus::read); });
}

Window Workspace::open(char letter, AuxiliaryAddress first, Page page, int pages) {
    Window window(store, special_address(letter), pages);
    window.open(first - 1, page);
    return window;
}

void work_then(const std::function<void()>& work, const std::function<void()>& finish) {
    try {
        work();
    } catch (const Fault&) {
        finish();
        throw;
    } catch (const TapeOut&) {
        finish();
        throw;
    }
    finish();
}

void throw_overlap(const Matrix& result, const Matrix& operand, std::string remedy) {
    throw Fault(fmt::format("the result {} overlaps {}, and would spoil it before it had been used",
                            result.describe(), operand.describe()),
                std::move(remedy));
}

void require_not_ahead(const Matrix& result, const Matrix& operand) {
    if (result.first > operand.first && result.words().overlaps(operand.words())) {
        throw_overlap(
            result, operand,
            "The result may start where an operand starts, or before, but not within it.");
    }
}

} // namespace mercury::autocode
