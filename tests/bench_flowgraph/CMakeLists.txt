# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()
add_custom_target(bench_flowgraph USES_TERMINAL DEPENDS srfsc_python
                  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/tests
                          ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR}
                          ${PYTHON_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/bench_flowgraph.py)
