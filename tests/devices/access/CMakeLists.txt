mercury_tests(access Mercury::access Mercury::ladder Mercury::floppy)
