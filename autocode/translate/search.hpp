// Searching a program's flow for warnings, in a bounded time, and owning up to what was left out.
#pragma once

#include "autocode/translate/flow.hpp"

#include <functional>

namespace mercury::autocode {

class Search {
public:
    Search(const ParsedTape& tape, const Flow& flow) : statements_(tape.statements), flow_(flow) {}

    /// Calls `examine` for each statement that is `wanted`. A call is abandoned where it takes too
    /// many steps, and may then be made again, so it must keep only what is complete. If any is
    /// left unfinished, returns a note that it was not checked for `mistake`.
    std::optional<Diagnostic> examine_each(const std::function<bool(const Statement&)>& wanted,
                                           const std::function<void(std::size_t)>& examine,
                                           std::string_view mistake);

    /// Counts one step of an examination.
    void step() {
        if (--steps_left_ < 0) {
            throw OutOfSteps{};
        }
    }

    /// The statements that control can come to from `starts`, going no further than the statements
    /// whose blocks `stops` accepts.
    std::vector<std::size_t> reached_from(std::vector<std::size_t> starts,
                                          const std::function<bool(std::size_t)>& stops);

private:
    struct OutOfSteps {};

    std::span<const Statement> statements_;
    const Flow& flow_;
    std::int64_t steps_left_ = 0;
};

} // namespace mercury::autocode
