# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
srfsc_python_test(test_ota)
srfsc_python_test(test_ota_problems)
srfsc_python_test(test_ota_recordings)

find_package(SoapySDR CONFIG QUIET)
srfsc_python_test(test_ota_radio)
if(SoapySDR_FOUND)
    add_library(soapy_test_device MODULE soapy_test_device.cc)
    target_link_libraries(soapy_test_device PRIVATE SoapySDR)
    target_compile_options(soapy_test_device PRIVATE -O0)
    set_tests_properties(ota/test_ota_radio PROPERTIES
                         ENVIRONMENT SRFSC_TEST_DEVICE=$<TARGET_FILE:soapy_test_device>)
endif()

srfsc_python_target(link_soak soak)
srfsc_python_target(link_round_trip round_trip)
