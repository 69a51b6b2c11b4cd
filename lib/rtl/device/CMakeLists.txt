# SPDX-License-Identifier: GPL-3.0-or-later
file(GLOB protocol_sources CONFIGURE_DEPENDS *.v)
set(sources ${SRFSC_CORE_SOURCES} ${protocol_sources})
set(SRFSC_DEVICE_SOURCES ${sources} CACHE INTERNAL "The Verilog files of srfsc_device")
install(FILES ${protocol_sources} DESTINATION ${CMAKE_INSTALL_DATADIR}/srfsc/rtl/device)

# With the board, these reach every ratio of a beat to a word.
set(lint ${SRFSC_RTL_LINT} --top-module srfsc_device ${sources})
add_custom_target(rtl_lint_device
    COMMAND ${lint}
    COMMAND ${lint} -GMAX_N=64 -GP=16 -GCORES=3 -GREQUEST_BITS=64 -GBUFFER_WORDS=512
    COMMAND ${lint} -GMAX_N=128 -GP=32 -GQI=8 -GQC=5 -GFRAMES=1
    COMMAND ${lint} -GMAX_N=32 -GP=8 -GQC=3 -GBUFFER_WORDS=512 VERBATIM)
add_dependencies(rtl_lint rtl_lint_device)
