mercury_tests(examples test_running)
add_dependencies(test_examples mercury)
