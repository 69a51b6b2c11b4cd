# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_kernels)
srfsc_c_test(test_shapes)
srfsc_c_test(test_simd_equals_reference)
