# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_python_test(test_coding)
srfsc_python_test(test_streams)
srfsc_python_test(test_usage)
srfsc_python_test(test_manuals)
