# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_round_trips)
srfsc_c_test(test_stages)
srfsc_python_test(test_bch)
srfsc_python_test(test_vectors)
if(ENABLE_GNURADIO)
    srfsc_python_test(test_digests)
endif()
