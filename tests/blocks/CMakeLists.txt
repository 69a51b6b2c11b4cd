# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
srfsc_python_test(test_stream)
srfsc_python_test(test_buffers)
srfsc_python_test(test_pdu)
srfsc_python_test(test_link)
srfsc_python_test(test_nr_and_lists)
srfsc_python_test(test_restarts)
srfsc_python_test(test_fec_api)
srfsc_python_test(test_hardware_model)

add_test(NAME blocks/test_fec_api_volk_generic
         COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR}
                 ${PYTHON_EXECUTABLE} -B -m pytest -q -p no:cacheprovider
                 ${CMAKE_CURRENT_SOURCE_DIR}/test_fec_api.py -k each_decodes_the_other)
set_tests_properties(blocks/test_fec_api_volk_generic PROPERTIES LABELS python TIMEOUT 600
                     ENVIRONMENT VOLK_GENERIC=1)

add_library(failing_device MODULE failing_device.c)
target_include_directories(failing_device PRIVATE ${PROJECT_SOURCE_DIR}/include)
srfsc_python_test(test_device_failure)
set_tests_properties(blocks/test_device_failure PROPERTIES
                     ENVIRONMENT LD_PRELOAD=$<TARGET_FILE:failing_device>)
