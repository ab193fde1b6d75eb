// What the matrix routines share: their arguments, and the core that they borrow from the program.
#pragma once

#include "autocode/runtime/native_call.hpp"
#include "autocode/runtime/storage/row_kernel.hpp"
#include "autocode/runtime/storage/window.hpp"

#include <functional>

namespace mercury::autocode {

// The tightest loops that would do the arithmetic (ours).
/// One term of a product or an elimination.
inline constexpr Duration term_time = time_of(40, 50, 42, 41, 18);
/// One element of a sum.
inline constexpr Duration element_sum_time = time_of(40, 42, 41, 18);
/// One element moved, when both ends can be counted in one register.
inline constexpr Duration element_move_time = time_of(40, 41, 18);
/// Planting a row's addresses in such a loop, and setting its count.
inline constexpr Duration row_start_time = time_of(20, 21, 20, 21, 0);

/// The standard window, and the three places that there are for one.
inline constexpr int standard_window_pages = 5;
static_assert(longest_row(standard_window_pages) <= longest_kernel_row);
inline constexpr int reduction_pages = 4;   ///< For the windows of φ25 and φ28.
inline constexpr int tape_window_pages = 1; ///< For that of φ8 to φ10.
inline constexpr Page result_page{16};
inline constexpr Page left_page{21};
inline constexpr Page right_page{26};

/// An operand or a result, which is known to lie within the store.
struct Matrix {
    char name = 'A';
    AuxiliaryAddress first;
    int rows = 0;
    int columns = 0;

    int size() const { return rows * columns; }
    AuxiliaryRange words() const { return {first, size()}; }
    AuxiliaryRange row(int number) const { return {first + number * columns, columns}; }
    /// "B (3 × 4, at 100 to 111)"
    std::string describe() const;
};

class Workspace {
public:
    Workspace(NativeCall& calling, AuxiliaryStore& auxiliary, int routine)
        : call(calling), store(auxiliary), core(calling.core), routine_(routine) {}

    /// The next argument, as the address of the matrix that has that name.
    AuxiliaryAddress address(char name);
    /// The next argument, from 1 to `most`, or else to the size of the store.
    int dimension(std::string_view what, int most);
    int dimension(std::string_view what) { return dimension(what, store.range().count); }
    /// A Fault if it does not lie within the store, or lies where the variables are parked.
    /// The checks know from its name what the routine will do with it.
    Matrix matrix(char name, AuxiliaryAddress first, int rows, int columns);

    /// Parks pages 16 to 31 on the drum, does the work, and brings them back, even after a Fault or
    /// at the end of the tape.
    void with_variables_parked(const std::function<void()>& work);

    /// Opens a window on the words from `first`. While the variables are parked, its code word is
    /// the special variable `letter`.
    Window open(char letter, AuxiliaryAddress first, Page page, int pages = standard_window_pages);

    /// As add_multiple(), but charged for. Overflow is a Fault.
    void add_multiple_of_row(Word factor, const Rows& rows) {
        call.charge(row_start_time + rows.count * term_time);
        if (!add_multiple(factor, rows.in(core), call.rounded)) {
            throw_overflow();
        }
    }
    void move_row(LongAddress from, LongAddress to, int count) {
        call.charge(row_start_time + count * element_move_time);
        copy_longs(core, from, to, count);
    }

    NativeCall& call;
    AuxiliaryStore& store;
    Core& core;

private:
    int routine_;
    AuxiliaryRange result_{};
    AuxiliaryRange destroyed_{};
};

/// Does `work` and then `finish`, which is done even if the program stops in the work. Any other
/// exception is an observer's, and must find the machine as it was at that moment.
void work_then(const std::function<void()>& work, const std::function<void()>& finish);

[[noreturn]] void throw_overlap(const Matrix& result, const Matrix& operand, std::string remedy);
/// For a result that is written in order as its operand is read: it may start no later.
void require_not_ahead(const Matrix& result, const Matrix& operand);

} // namespace mercury::autocode
