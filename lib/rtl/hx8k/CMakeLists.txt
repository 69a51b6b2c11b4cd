# SPDX-License-Identifier: GPL-3.0-or-later
file(GLOB board_sources CONFIGURE_DEPENDS *.v)
set(sources ${SRFSC_DEVICE_SOURCES} ${board_sources})
set(SRFSC_HX8K_SOURCES ${sources} CACHE INTERNAL "The Verilog files of srfsc_hx8k")
set(pins ${CMAKE_CURRENT_SOURCE_DIR}/srfsc_hx8k.pcf)
install(FILES ${board_sources} ${pins} DESTINATION ${CMAKE_INSTALL_DATADIR}/srfsc/rtl/hx8k)

add_custom_target(rtl_lint_hx8k COMMAND ${SRFSC_RTL_LINT} --top-module srfsc_hx8k ${sources} VERBATIM)
add_dependencies(rtl_lint rtl_lint_hx8k)

# nextpnr fails if the design misses the board's 12 MHz. Yosys is spared its slow renaming of wires.
add_custom_command(
    OUTPUT srfsc_hx8k.bin
    COMMAND yosys -q -l yosys.log -p "synth_ice40 -top srfsc_hx8k -run :check"
            -p "check -assert" -p "blackbox =A:whitebox" -p "write_json srfsc_hx8k.json" ${sources}
    COMMAND nextpnr-ice40 --hx8k --package ct256 --freq 12 --seed 1 --quiet --log nextpnr.log
            --pcf ${pins} --json srfsc_hx8k.json --asc srfsc_hx8k.asc
    COMMAND grep -E "ICESTORM_(LC|RAM): +[0-9]+/" nextpnr.log
    COMMAND sh -c "grep 'Max frequency' nextpnr.log | tail -n 1"
    COMMAND icepack srfsc_hx8k.asc srfsc_hx8k.bin
    DEPENDS ${sources} ${pins} COMMENT "Making ${CMAKE_CURRENT_BINARY_DIR}/srfsc_hx8k.bin"
    USES_TERMINAL VERBATIM)
add_custom_target(hx8k_bitstream DEPENDS srfsc_hx8k.bin)
