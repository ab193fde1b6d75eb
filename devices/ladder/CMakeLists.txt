mercury_library(ladder Mercury::emu)
