mercury_tests(host test_running)
