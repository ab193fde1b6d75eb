mercury_tests(emu mercury_emu)
