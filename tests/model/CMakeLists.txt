# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_bits)
srfsc_c_test(test_cycles)
if(NOT CMAKE_CROSSCOMPILING)
    srfsc_python_test(test_program_command)
endif()
