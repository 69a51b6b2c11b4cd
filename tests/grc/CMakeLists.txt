# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
srfsc_python_test(test_definitions)
srfsc_python_test(test_examples)
srfsc_python_test(test_programs)
set_tests_properties(grc/test_programs PROPERTIES ENVIRONMENT SRFSC_BUILD=${PROJECT_BINARY_DIR})
# GRC keeps a cache in the home folder. It is slow to fill, and not safe for two at once.
set_tests_properties(grc/test_definitions grc/test_examples PROPERTIES RESOURCE_LOCK grc_cache
                     ENVIRONMENT "HOME=${CMAKE_CURRENT_BINARY_DIR};QT_QPA_PLATFORM=offscreen")
