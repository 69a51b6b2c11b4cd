# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_list plain_list.c)
srfsc_c_test(test_error_rate)
srfsc_c_test(test_exact_error_rate)

add_custom_target(list_long
    COMMAND list_test_list 20
    COMMAND list_test_exact_error_rate 100
    COMMAND nr_test_round_trips 30
    COMMAND list_test_error_rate long
    USES_TERMINAL)

# The AVX-512 search: itself where the CPU has it, and its source over SIMDe's intrinsics anywhere.
if(TARGET srfsc_avx2)
    srfsc_c_test(test_avx512)
    find_path(SIMDE_FOLDER simde/x86/avx512.h)
    if(SIMDE_FOLDER AND NOT SANITIZE)
        add_executable(list_test_avx512_emulated test_avx512.c)
        target_compile_definitions(list_test_avx512_emulated PRIVATE IS_EMULATED)
        target_link_libraries(list_test_avx512_emulated PRIVATE srfsc_test_support)
        foreach(paths 8 16 32)
            add_library(list_emulated_${paths} OBJECT ${PROJECT_SOURCE_DIR}/lib/list/vector/search.c)
            target_link_libraries(list_emulated_${paths} PRIVATE srfsc_internal)
            target_include_directories(list_emulated_${paths} PRIVATE emulated ${SIMDE_FOLDER})
            target_compile_options(list_emulated_${paths} PRIVATE
                -O0 -Wno-psabi -DSRFSC_BUILDS_QUICKLY -DPATHS=${paths})
            target_link_libraries(list_test_avx512_emulated PRIVATE list_emulated_${paths})
            set_target_properties(list_emulated_${paths} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
        endforeach()
        add_test(NAME list/test_avx512_emulated COMMAND list_test_avx512_emulated)
        set_tests_properties(list/test_avx512_emulated PROPERTIES LABELS c TIMEOUT 600)
    endif()
endif()
