# SPDX-License-Identifier: GPL-3.0-or-later
add_executable(bench_releases EXCLUDE_FROM_ALL bench_releases.c)
target_link_libraries(bench_releases PRIVATE srfsc_test_support ${CMAKE_DL_LIBS})
add_dependencies(bench_releases srfsc)
