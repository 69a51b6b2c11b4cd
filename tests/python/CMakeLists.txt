# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
srfsc_python_test(test_arrays)
srfsc_python_test(test_help)
srfsc_python_test(test_simulate)
srfsc_python_test(test_install)
set_tests_properties(python/test_install PROPERTIES ENVIRONMENT
                     "SRFSC_BUILD=${PROJECT_BINARY_DIR};SRFSC_PREFIX=${CMAKE_INSTALL_PREFIX}")
