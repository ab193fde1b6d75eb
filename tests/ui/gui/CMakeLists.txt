if(TARGET mercury-ui)
    mercury_tests(gui test_running mercury_gui)
    add_dependencies(test_gui mercury-ui)
endif()
