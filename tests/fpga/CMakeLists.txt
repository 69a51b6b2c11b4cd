# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_packets)
add_executable(fpga_bench_host bench_host.c)
target_link_libraries(fpga_bench_host PRIVATE srfsc_test_support)

if(NOT TARGET srfsc-fpga-sim)
    set(why "the device's tests need Verilator and a native build")
    add_test(NAME fpga/device COMMAND sh -c "echo \"$0\"; exit 77" ${why})
    set_tests_properties(fpga/device PROPERTIES LABELS rtl SKIP_RETURN_CODE 77)
    return()
endif()
enable_language(CXX)

srfsc_python_test(test_protocol)
srfsc_python_test(test_links)
if(ENABLE_GNURADIO)
    srfsc_python_test(test_flowgraphs)
endif()

add_executable(fpga_test_bits test_bits.c)
target_link_libraries(fpga_test_bits PRIVATE srfsc_test_support srfsc_watched_heap)

# Sets NAME to the command that runs test_bits on this simulator.
function(bits_command name simulator)
    set(${name} ${CMAKE_COMMAND} -E env PATH=$<TARGET_FILE_DIR:${simulator}>
                $<TARGET_FILE:fpga_test_bits> PARENT_SCOPE)
endfunction()

# A simulator of another core, under the usual name in a folder of its own.
function(add_variant name)
    srfsc_add_simulator(fpga_sim_${name} ${ARGN})
    set_target_properties(fpga_sim_${name} PROPERTIES OUTPUT_NAME srfsc-fpga-sim
                          RUNTIME_OUTPUT_DIRECTORY ${name} EXPORT_COMPILE_COMMANDS OFF)
endfunction()

add_variant(p8 MAX_N=64 P=8 QI=7 QC=5 FRAMES=1 BUFFER_WORDS=512)
bits_command(usual srfsc-fpga-sim)
bits_command(p8 fpga_sim_p8)
add_test(NAME fpga/bits_p64 COMMAND ${usual} p64 6 20000)
add_test(NAME fpga/bits_hx8k COMMAND ${usual} hx8k 1 1200)
add_test(NAME fpga/bits_p8 COMMAND ${p8} p64 8 20000)
set_tests_properties(fpga/bits_p64 fpga/bits_hx8k fpga/bits_p8 PROPERTIES LABELS rtl TIMEOUT 600)

# The remaining ratios of a beat to a word, and frames longer than a packet.
add_variant(p8_nibbles MAX_N=32 P=8 QI=4 QC=3 BUFFER_WORDS=512)
add_variant(p32 MAX_N=16384 P=32 QI=8 QC=8 FRAMES=1 BUFFER_WORDS=16384)
set_target_properties(fpga_sim_p8_nibbles fpga_sim_p32 PROPERTIES EXCLUDE_FROM_ALL ON)
bits_command(p8_nibbles fpga_sim_p8_nibbles)
bits_command(p32 fpga_sim_p32)
add_custom_target(fpga_long
    COMMAND ${p8_nibbles} p64 20 20000 COMMAND ${p32} p64 3 50000 COMMAND ${usual} p64 20 100000
    DEPENDS fpga_test_bits fpga_sim_p8_nibbles fpga_sim_p32 srfsc-fpga-sim USES_TERMINAL VERBATIM)
