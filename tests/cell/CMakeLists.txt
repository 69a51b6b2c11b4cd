# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT TARGET srfsc_cell)
    return()
endif()
add_library(cell_scene OBJECT scene.c)
target_link_libraries(cell_scene PRIVATE srfsc_test_support)
srfsc_c_test(test_receiver $<TARGET_OBJECTS:cell_scene>)
add_executable(bench_cell bench_cell.c)
target_link_libraries(bench_cell PRIVATE cell_scene srfsc_test_support)

if(ENABLE_GNURADIO)
    srfsc_python_test(test_blocks)
    srfsc_python_test(test_command)
    find_package(SoapySDR CONFIG QUIET)
    if(SoapySDR_FOUND)
        set_tests_properties(cell/test_command PROPERTIES
                             ENVIRONMENT SRFSC_TEST_DEVICE=$<TARGET_FILE:soapy_test_device>)
    endif()
endif()
