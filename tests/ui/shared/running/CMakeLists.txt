mercury_tests(profile test_running)
