# SPDX-License-Identifier: GPL-3.0-or-later
set(SRFSC_BOARD_ADDRESS 192.168.1.50 CACHE STRING "The IPv4 address of a Colorlight bitstream")
file(GLOB ethernet_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/rtl/ethernet/*.v)
file(GLOB board_sources CONFIGURE_DEPENDS *.v)
file(GLOB pins CONFIGURE_DEPENDS *.lpf)
set(sources ${SRFSC_DEVICE_SOURCES} ${ethernet_sources} ${board_sources})
set(SRFSC_COLORLIGHT_SOURCES ${sources} CACHE INTERNAL "The Verilog files of srfsc_colorlight")
install(FILES ${ethernet_sources} DESTINATION ${CMAKE_INSTALL_DATADIR}/srfsc/rtl/ethernet)
install(FILES ${board_sources} ${pins} DESTINATION ${CMAKE_INSTALL_DATADIR}/srfsc/rtl/colorlight)

add_custom_target(rtl_lint_ethernet VERBATIM
    COMMAND ${SRFSC_RTL_LINT} --top-module srfsc_ethernet ${SRFSC_DEVICE_SOURCES} ${ethernet_sources})
add_dependencies(rtl_lint rtl_lint_ethernet)

foreach(board i9 i5 5a_75b)
    add_custom_target(${board}_bitstream USES_TERMINAL VERBATIM
        COMMAND ${SRFSC_ECP5_ROUTE} ${board} ADDRESS=${SRFSC_BOARD_ADDRESS})
endforeach()
