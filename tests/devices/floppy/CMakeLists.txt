mercury_tests(floppy Mercury::floppy)
