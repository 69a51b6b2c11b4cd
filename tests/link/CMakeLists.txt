# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_constellation)
srfsc_c_test(test_interval)
srfsc_c_test(test_meter)
srfsc_c_test(test_packet)

get_target_property(has_modem srfsc_link HAS_MODEM)
if(NOT has_modem)
    return()
endif()
add_library(link_air OBJECT air.c)
target_link_libraries(link_air PRIVATE srfsc_test_support)
srfsc_c_test(test_modem $<TARGET_OBJECTS:link_air>)
srfsc_c_test(test_modem_faults $<TARGET_OBJECTS:link_air>)
add_executable(bench_receiver bench_receiver.c)
target_link_libraries(bench_receiver PRIVATE link_air srfsc_test_support)

if(NOT ENABLE_GNURADIO)
    return()
endif()
srfsc_python_test(test_blocks)
srfsc_python_test(test_channel_model)
srfsc_python_test(test_ota)

find_package(SoapySDR CONFIG QUIET)
srfsc_python_test(test_ota_radio)
if(SoapySDR_FOUND)
    add_library(soapy_test_device MODULE soapy_test_device.cc)
    target_link_libraries(soapy_test_device PRIVATE SoapySDR)
    target_compile_options(soapy_test_device PRIVATE -O0)
    set_tests_properties(link/test_ota_radio PROPERTIES
                         ENVIRONMENT SRFSC_TEST_DEVICE=$<TARGET_FILE:soapy_test_device>)
endif()

foreach(script channel_curve soak)
    add_custom_target(link_${script} USES_TERMINAL DEPENDS srfsc_python srfsc_ota
        COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR} ${PYTHON_EXECUTABLE} -B
                ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py)
endforeach()
