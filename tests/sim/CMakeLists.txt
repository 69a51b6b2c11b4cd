# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_noise)
srfsc_c_test(test_channel)
srfsc_c_test(test_simulator)
target_link_libraries(sim_test_simulator PRIVATE srfsc_watched_heap)
srfsc_python_test(test_command)
srfsc_python_test(test_resume)
srfsc_python_test(test_plot)
srfsc_python_test(test_ranks)
srfsc_python_test(test_device)

# Too long for every run.
add_custom_target(long_noise_tails COMMAND sim_test_noise 2e10 USES_TERMINAL)
add_custom_target(long_simulator_memory USES_TERMINAL
    COMMAND ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/flat_memory.py $<TARGET_FILE:srfsc_cli>)

add_executable(sim_speed speed.c)
target_link_libraries(sim_speed PRIVATE srfsc_test_support)
add_custom_target(bench_simulator COMMAND sim_speed USES_TERMINAL)
