mercury_library(floppy Mercury::emu)
