mercury_tests(ladder Mercury::ladder)
