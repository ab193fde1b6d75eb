// Keeps the record of the auxiliary store through one call of φ1 to φ28, and checks the call by it.
#pragma once

#include "autocode/runtime/checks/record.hpp"
#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

/// It does nothing in a run that keeps no record.
class StoreWatch {
public:
    explicit StoreWatch(const NativeCall& call);

    /// The routine is about to use these words, to give them values, or to make work space of them.
    void use(AuxiliaryRange words) const;
    void renew(AuxiliaryRange words) const;
    void destroy(AuxiliaryRange words, int routine) const;

    /// Before φ1, which may take the place of another window.
    void before_opening(LongAddress variable, Page page);
    /// Before and after φ2 to φ5. `count` is the length of the row.
    void before_window(LongAddress variable, int routine);
    void after_window(int count);

    /// Before each transfer of a sector. A write that would undo a later one is a Fault.
    void before_read(AuxiliarySector sector, Page page) const {
        // φ5 reads to a spare page.
        if (window_ != nullptr && routine_ != 5) {
            check_read(sector, page);
        }
    }
    void before_write(AuxiliarySector sector, Page page) const {
        if (state_ != nullptr && !state_->windows.empty()) {
            check_write(sector, page);
        }
    }

private:
    void check_read(AuxiliarySector sector, Page page) const;
    void check_write(AuxiliarySector sector, Page page) const;
    std::string line(Position position) const;
    void check_row_is_fresh(AuxiliaryRange row) const;

    const NativeCall& call_;
    StoreState* state_;
    WindowState* window_ = nullptr; ///< The one that the call works through.
    int routine_ = 0;
};

/// A complaint for each window that holds words which the store lacks, for the end of a run.
std::vector<Notice> unclosed_windows(const StoreState& state, const Machine& machine);

/// For a machine that came without a record: every variable that looks like a code word.
std::vector<WindowState> guess_windows(const Program& program, const Core& core);

} // namespace mercury::autocode
