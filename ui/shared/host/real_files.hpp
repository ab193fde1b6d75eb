// The host's own files, for the parts that know no operating system.
#pragma once

#include "ui/shared/job/files.hpp"

namespace mercury::host {

/// `-` is standard input, and warnings go to standard error.
std::shared_ptr<job::Files> real_files();

} // namespace mercury::host
