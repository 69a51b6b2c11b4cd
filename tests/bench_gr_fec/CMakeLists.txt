# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
add_custom_target(bench_flowgraph USES_TERMINAL DEPENDS srfsc_python
                  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/tests
                          ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR}
                          ${PYTHON_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/bench_flowgraph.py)

add_executable(bench_encoder EXCLUDE_FROM_ALL bench_encoder.cc)
target_link_libraries(bench_encoder PRIVATE gnuradio-srfsc)

add_custom_target(bench_gr_fec COMMAND bench_encoder USES_TERMINAL)
add_dependencies(bench_gr_fec bench_flowgraph)
