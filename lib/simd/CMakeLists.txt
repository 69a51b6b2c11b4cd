# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE kernels.c steps.c scalar/kernels.c)

function(add_simd_objects name isa flags definitions)
    add_library(${name} OBJECT ${ARGN})
    target_link_libraries(${name} PRIVATE srfsc_internal)
    target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${isa})
    # In every build type: unoptimized, the inlining never folds away and takes minutes to compile.
    # Sanitizers would check every inlined copy, so there nothing is forced inline.
    if(SANITIZE)
        target_compile_options(${name} PRIVATE ${flags} -Og -DSRFSC_CALLS_HELPERS)
    else()
        target_compile_options(${name} PRIVATE ${flags} -O3)
    endif()
    target_compile_definitions(${name} PRIVATE ${definitions})
    target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

# Builds vector/ over the vector layer in the folder `isa`. Only these files get its flags, so the
# library still loads on a CPU without it.
function(add_instruction_set isa flags)
    add_simd_objects(srfsc_${isa} ${isa} "${flags}" ""
                     vector/install.c vector/bit_kernels.c vector/llr_kernels.c)
    set(trees vector/frame.c vector/lanes.c)
    add_simd_objects(srfsc_${isa}_i8 ${isa} "${flags}" "LLR_IS_FLOAT=0;LLR_IS_NARROW=0" ${trees})
    add_simd_objects(srfsc_${isa}_narrow ${isa} "${flags}" "LLR_IS_FLOAT=0;LLR_IS_NARROW=1" ${trees})
    add_simd_objects(srfsc_${isa}_f32 ${isa} "${flags}" LLR_IS_FLOAT=1 ${trees})
    add_simd_objects(srfsc_${isa}_i16 ${isa} "${flags}" "LLR_IS_FLOAT=0;LLR_IS_WIDE=1" ${trees})
    set_target_properties(srfsc_${isa}_narrow PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    string(TOUPPER ${isa} capitals)
    target_compile_definitions(srfsc_static PRIVATE SRFSC_HAS_${capitals})
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    # GCC would build vector constants from integer registers: three instructions in place of none.
    set(SRFSC_AVX2_FLAGS "-mavx2;$<$<C_COMPILER_ID:GNU>:-mtune-ctrl=^inter_unit_moves_to_vec>"
        CACHE INTERNAL "")
    add_instruction_set(avx2 "${SRFSC_AVX2_FLAGS}")
    add_instruction_set(sse41 -msse4.1)
    add_simd_objects(srfsc_avx512_i8 avx512 -mavx512bw "LLR_IS_FLOAT=0;LLR_IS_NARROW=0"
                     vector/lanes.c avx512/install.c)
    add_simd_objects(srfsc_avx512_narrow avx512 -mavx512bw "LLR_IS_FLOAT=0;LLR_IS_NARROW=1"
                     vector/lanes.c)
    # clang-tidy has seen these sources under AVX2.
    set_target_properties(srfsc_sse41_i8 srfsc_sse41_i16 srfsc_sse41_f32 srfsc_avx512_narrow
                          PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    add_instruction_set(neon "")
endif()

add_executable(derive_shapes EXCLUDE_FROM_ALL derive_shapes.c)
target_link_libraries(derive_shapes PRIVATE srfsc_static)
add_custom_target(update_shapes COMMAND derive_shapes > shape_list.h
    COMMAND ${CMAKE_COMMAND} -E copy_if_different shape_list.h ${CMAKE_CURRENT_SOURCE_DIR})
