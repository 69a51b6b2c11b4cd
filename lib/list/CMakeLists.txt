# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE list.c nodes.c sieve.c
    release_0_1/old_list.c release_0_1/paths.c release_0_1/rows.c release_0_1/search.c)

# One search for each count of paths in a row.
function(add_list_searches isa flags)
    foreach(paths ${ARGN})
        add_simd_objects(srfsc_list_${isa}_${paths} ${isa} "${flags}" PATHS=${paths} vector/search.c)
        # Where plain C only checks the others, its speed is not worth the time to compile.
        if(isa STREQUAL portable AND (TARGET srfsc_avx2 OR TARGET srfsc_neon))
            target_compile_options(srfsc_list_${isa}_${paths} PRIVATE -Og -DSRFSC_BUILDS_QUICKLY)
        endif()
        # It is enough that clang-tidy sees the narrowest.
        if(NOT paths EQUAL 8)
            set_target_properties(srfsc_list_${isa}_${paths} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
        endif()
    endforeach()
endfunction()

add_list_searches(portable -Wno-psabi 8 16 32)
if(TARGET srfsc_avx2)
    add_list_searches(avx512 -mavx512bw 8 16 32)
    add_list_searches(avx2 "${SRFSC_AVX2_FLAGS}" 8 16 32)
    add_list_searches(sse41 -msse4.1 8 16 32)
elseif(TARGET srfsc_neon)
    add_list_searches(neon "" 8 16 32)
endif()
