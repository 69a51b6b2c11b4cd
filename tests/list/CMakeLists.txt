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
