# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT CMAKE_CROSSCOMPILING)
    srfsc_python_test(test_vectors)
endif()

if(NOT VERILATOR OR CMAKE_CROSSCOMPILING OR SANITIZE)
    set(why "the core's tests need Verilator and a native build without sanitizers")
    message(STATUS "Skipped: ${why}")
    add_test(NAME rtl/core COMMAND sh -c "echo \"$0\"; exit 77" ${why})
    set_tests_properties(rtl/core PROPERTIES LABELS rtl SKIP_RETURN_CODE 77)
    return()
endif()
enable_language(CXX)

add_library(rtl_bench OBJECT bench.c test_core.c)
target_link_libraries(rtl_bench PUBLIC srfsc_test_support)

function(add_core name length lanes internal_bits channel_bits frames)
    set(parameters MAX_N=${length} P=${lanes} QI=${internal_bits} QC=${channel_bits}
                   FRAMES=${frames})
    srfsc_verilate(rtl_${name}_core TOP srfsc_core SOURCES ${SRFSC_CORE_SOURCES}
                   PARAMETERS ${parameters})
    add_executable(rtl_${name} ${ARGN} device.cc)
    list(TRANSFORM parameters PREPEND CORE_)
    target_compile_definitions(rtl_${name} PRIVATE ${parameters})
    target_link_libraries(rtl_${name} PRIVATE rtl_bench rtl_${name}_core)
    # clang-tidy reads device.cc once, with a header that the default build makes.
    if(NOT name STREQUAL p4)
        set_target_properties(rtl_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    endif()
endfunction()

add_core(p64_two_frames 1024 64 6 4 2)
add_core(p16 2048 16 5 5 1)
add_core(p4 1024 4 6 4 1)
foreach(name p64_two_frames p16 p4)
    add_test(NAME rtl/${name} COMMAND rtl_${name})
    set_tests_properties(rtl/${name} PROPERTIES LABELS rtl TIMEOUT 600)
endforeach()

add_core(p64 1024 64 6 4 1 EXCLUDE_FROM_ALL)
add_core(p8_two_frames 32 8 3 2 2 EXCLUDE_FROM_ALL)
add_core(p128 512 128 8 6 1 EXCLUDE_FROM_ALL)
# The arguments are codes, and frames a code.
add_custom_target(rtl_long
    COMMAND rtl_p64_two_frames 200 150 COMMAND rtl_p16 200 150 COMMAND rtl_p4 200 150
    COMMAND rtl_p64 100 50 COMMAND rtl_p8_two_frames 200 50 COMMAND rtl_p128 60 20 USES_TERMINAL)
