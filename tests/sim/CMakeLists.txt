# SPDX-License-Identifier: GPL-3.0-or-later
add_executable(sim_speed EXCLUDE_FROM_ALL speed.c)
target_link_libraries(sim_speed PRIVATE srfsc_test_support)
add_custom_target(bench_simulator COMMAND sim_speed USES_TERMINAL)
