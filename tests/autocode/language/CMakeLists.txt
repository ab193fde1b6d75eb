mercury_tests(language test_running)

set(MERCURY_HISTORIC ${PROJECT_SOURCE_DIR}/../shared/historic CACHE PATH
    "Folder of historic programs to check, if it exists")
add_test(NAME historic COMMAND test_language [historic])
set_tests_properties(historic PROPERTIES SKIP_RETURN_CODE 77
                     ENVIRONMENT MERCURY_HISTORIC=${MERCURY_HISTORIC})
