# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_interval)
srfsc_c_test(test_meter)
