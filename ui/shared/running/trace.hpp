// Lists each order and each transfer, with its time.
#pragma once

#include "ui/shared/running/runner.hpp"

#include <functional>

namespace mercury::running {

class Trace final : public Listener {
public:
    /// `write` is given whole lines, a batch at a time.
    Trace(const job::Job& job, std::function<void(std::string_view)> write);

    bool watches_orders() const override { return true; }
    void before_order(const Machine& machine) override;
    void transferred(const Machine& machine, const Transfer& transfer) override;
    void signalled(std::span<const Signal> signals) override;

private:
    void add(const std::string& line);

    const job::Job& job_;
    std::function<void(std::string_view)> write_;
    std::string waiting_;
};

} // namespace mercury::running
