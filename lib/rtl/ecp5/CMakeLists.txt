# SPDX-License-Identifier: GPL-3.0-or-later
set(SRFSC_ECP5_ROOT ${PROJECT_BINARY_DIR}/trixie CACHE PATH
    "Where a Debian 13 system with the ECP5 tools is, or is made if they are missing here")
set(SRFSC_ECP5_SEED 1 CACHE STRING "The seed of nextpnr-ecp5")
set(SRFSC_ECP5_ROUTE ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/route.py
    --root ${SRFSC_ECP5_ROOT} --seed ${SRFSC_ECP5_SEED} CACHE INTERNAL "")
add_custom_target(ecp5_clock COMMAND ${SRFSC_ECP5_ROUTE} device USES_TERMINAL VERBATIM)
