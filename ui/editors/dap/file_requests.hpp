// A job's files, in the form in which a client is given them.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/shared/job/job_input.hpp"

namespace mercury::editors::dap {

/// One file of the program. Its name gets an ending, since a client knows the language by that.
Json program_json(Source source, const job::JobInput& input);
/// The data that takes the place of the program's own, as text or as rows. Null if there is none.
Json data_json(const job::JobInput& input);

} // namespace mercury::editors::dap
