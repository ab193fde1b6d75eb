// φ8 to φ28. Each takes its arguments and finds every fault that it can before anything moves.
#pragma once

#include "autocode/runtime/storage/workspace.hpp"

namespace mercury::autocode {

enum class PrintForm { fixed, floating };

/// φ8 and φ9.
void print_matrix(Workspace& work, PrintForm form);
/// φ10.
void read_matrix(Workspace& work);

/// How an operand enters a sum.
struct SumForm {
    bool subtracting = false;
    bool scaled = false; ///< By the argument x.
};

/// φ11 to φ14.
void add_matrices(Workspace& work, SumForm form);
/// φ15.
void copy_matrix(Workspace& work);
/// φ17 to φ20, and φ21 to φ24.
void add_unit_matrix(Workspace& work, SumForm form);
void add_diagonal_matrix(Workspace& work, SumForm form);

/// φ16.
void transpose_matrix(Workspace& work);
/// φ26 and φ27.
void multiply_matrices(Workspace& work);
void multiply_by_transpose(Workspace& work);

/// φ25 and φ28.
void find_determinant(Workspace& work);
void divide_matrices(Workspace& work);

} // namespace mercury::autocode
