# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_settings)

if(NOT ENABLE_GNURADIO)
    return()
endif()
add_library(options_spy MODULE spy.c)
target_include_directories(options_spy PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(options_spy PRIVATE _GNU_SOURCE)
add_executable(options_from_cpp from_cpp.cc)
target_link_libraries(options_from_cpp PRIVATE gnuradio-srfsc)
target_compile_options(options_from_cpp PRIVATE -O0)
srfsc_python_test(test_interfaces)
set(environment LD_PRELOAD=$<TARGET_FILE:options_spy> HOME=${CMAKE_CURRENT_BINARY_DIR}
                SRFSC_FROM_CPP=$<TARGET_FILE:options_from_cpp>)
set_tests_properties(options/test_interfaces PROPERTIES ENVIRONMENT "${environment}")
