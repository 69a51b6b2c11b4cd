# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE list.c paths.c rows_scalar.c search.c)

if(TARGET srfsc_sse41)
    add_simd_objects(srfsc_list_sse41 sse41 -msse4.1 "" rows_simd.c)
elseif(TARGET srfsc_neon)
    add_simd_objects(srfsc_list_neon neon "" "" rows_simd.c)
endif()
