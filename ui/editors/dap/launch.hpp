// What a launch asks for: a job and its machine, from paths or from files that came in the request.
#pragma once

#include "ui/editors/dap/arguments.hpp"
#include "ui/editors/dap/client_paths.hpp"
#include "ui/shared/running/installation.hpp"

namespace mercury::editors::dap {

struct Launch {
    /// Throws BadInput.
    Launch(const Arguments& arguments, ClientPaths paths);
    /// Throws BadInput, with the job's first error.
    void require_runnable() const;

    std::shared_ptr<const job::Job> job; ///< Null for a save state. It may have errors.
    File saved;
    running::Setup setup;
    bool on_disk = false; ///< Whether the client can read the program's files for itself.
};

} // namespace mercury::editors::dap
