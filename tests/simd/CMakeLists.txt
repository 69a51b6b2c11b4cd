# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_kernels)
srfsc_c_test(test_shapes)
srfsc_c_test(test_simd_equals_reference)

if(NOT CMAKE_CROSSCOMPILING)
    add_custom_target(simd_shape_list ALL DEPENDS derive_shapes)
    add_test(NAME simd/shape_list COMMAND sh -c "\"$0\" | cmp - \"$1\"" $<TARGET_FILE:derive_shapes>
                                          ${PROJECT_SOURCE_DIR}/lib/simd/shape_list.h)
endif()
