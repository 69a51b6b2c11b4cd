# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_python_test(test_layers)
set_tests_properties(structure/test_layers PROPERTIES ENVIRONMENT SRFSC_BUILD=${PROJECT_BINARY_DIR})
