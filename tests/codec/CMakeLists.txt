# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_encoder)
srfsc_c_test(test_error_rate)
srfsc_c_test(test_maximum_likelihood)
srfsc_c_test(test_quantizer)
srfsc_c_test(test_rate_recovery)

add_custom_target(codec_long
    COMMAND simd_test_simd_equals_reference 50
    COMMAND codec_test_error_rate long
    USES_TERMINAL)
