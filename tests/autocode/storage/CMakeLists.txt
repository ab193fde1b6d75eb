mercury_tests(storage test_running)
