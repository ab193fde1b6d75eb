// The orders that a line became, and the machine time that they take.
#pragma once

#include "ui/shared/job/job.hpp"

namespace mercury::editors::lsp {

struct LineOrders {
    /// One for each medium, in columns: its address, its written form, its meaning and its time.
    std::vector<std::string> rows;
    /// "3 orders: 420 µs." Empty if none of the mediums is an order.
    std::string total;
};

/// For a line of the job's first file. It need not be runnable. An assembly does not know an order
/// from a constant, so `is_order` tells it.
LineOrders orders_of(const job::Job& job, int line, bool is_order);

} // namespace mercury::editors::lsp
