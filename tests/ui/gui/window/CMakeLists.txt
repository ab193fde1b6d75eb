if(TARGET mercury-ui)
    mercury_tests(window test_running mercury_gui)
    add_dependencies(test_window mercury-ui)
    # The system libraries that SDL loads for a real display, D-Bus among them, keep memory to the end.
    set_tests_properties(window PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: "
                         ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endif()
