// job::Files over the real file system, for the code that makes no system calls of its own.
#pragma once

#include "ui/shared/job/files.hpp"

namespace mercury::host {

/// `-` is standard input, and warnings go to standard error.
std::shared_ptr<job::Files> real_files();

} // namespace mercury::host
