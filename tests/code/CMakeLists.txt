# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_code)
srfsc_python_test(test_crcs)
if(ENABLE_GNURADIO)
    srfsc_python_test(test_frozen_check)
endif()
