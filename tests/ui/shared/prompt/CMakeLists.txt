mercury_tests(prompt test_running)
add_dependencies(test_prompt mercury)
