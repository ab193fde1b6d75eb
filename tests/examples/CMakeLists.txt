mercury_tests(examples test_running)
