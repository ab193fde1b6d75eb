// The event mercury/state, but for the outputs: all that a page shows of a run at every moment.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/shared/describe/stops.hpp"

namespace mercury::editors::dap {

Json state_of(const debugger::Debugger& engine);
/// After a failure. The job is null if the launch did not get so far.
Json state_without_run(const job::Job* job, const std::string& failure);

Json transfer_json(const Transfer& transfer);

} // namespace mercury::editors::dap
