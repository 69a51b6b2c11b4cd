# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_llr_text)
srfsc_python_test(test_frozen_files)
srfsc_python_test(test_llr_files)
srfsc_python_test(test_llr_types)
