# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_decoder)
srfsc_c_test(test_memory)
target_link_libraries(decoder_test_memory PRIVATE srfsc_watched_heap)
if(ENABLE_GNURADIO)
    srfsc_python_test(test_corrections)
    srfsc_python_test(test_odd_input)
endif()
