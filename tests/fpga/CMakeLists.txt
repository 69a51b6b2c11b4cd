# SPDX-License-Identifier: GPL-3.0-or-later
srfsc_c_test(test_packets)
add_executable(fpga_bench_host bench_host.c stock_in_memory.c)
add_executable(fpga_bench_udp bench_host.c stock_on_udp.c)
target_link_libraries(fpga_bench_host PRIVATE srfsc_test_support)
target_link_libraries(fpga_bench_udp PRIVATE srfsc_test_support)

add_library(fpga_timed OBJECT timed_transport.c)
add_library(fpga_rate OBJECT test_rate.c)
target_link_libraries(fpga_timed PUBLIC srfsc_test_support)
target_link_libraries(fpga_rate PUBLIC srfsc_test_support)
add_executable(fpga_full_pipe timed_wire.c)
target_link_libraries(fpga_full_pipe PRIVATE fpga_rate fpga_timed)
add_test(NAME fpga/full_pipe COMMAND fpga_full_pipe 4032 300 220)
set_tests_properties(fpga/full_pipe PROPERTIES LABELS c TIMEOUT 600)

if(NOT TARGET srfsc-fpga-sim)
    set(why "the device's tests need Verilator and a native build")
    add_test(NAME fpga/device COMMAND sh -c "echo \"$0\"; exit 77" ${why})
    set_tests_properties(fpga/device PROPERTIES LABELS rtl SKIP_RETURN_CODE 77)
    return()
endif()
enable_language(CXX)

srfsc_python_test(test_protocol)
srfsc_python_test(test_links)
srfsc_python_test(test_ethernet)
if(ENABLE_GNURADIO)
    srfsc_python_test(test_flowgraphs)
    srfsc_python_test(test_tap)
    # A host whose simulator was killed reopens its terminal's number, which may now be another's.
    set_tests_properties(fpga/test_protocol fpga/test_links fpga/test_flowgraphs
                         PROPERTIES RESOURCE_LOCK terminals)
endif()
if(NOT SANITIZE)
    add_library(fpga_mock_drivers MODULE mock_drivers.c)
    target_compile_definitions(fpga_mock_drivers PRIVATE _GNU_SOURCE)
    target_compile_options(fpga_mock_drivers PRIVATE -U_FORTIFY_SOURCE)
    srfsc_python_test(test_drivers)
    set_tests_properties(fpga/test_drivers PROPERTIES
                         ENVIRONMENT MOCK_DRIVERS=$<TARGET_FILE:fpga_mock_drivers>)
endif()

add_library(fpga_bits OBJECT test_bits.c)
target_link_libraries(fpga_bits PUBLIC srfsc_test_support)
add_executable(fpga_test_bits)
target_link_libraries(fpga_test_bits PRIVATE fpga_bits srfsc_watched_heap)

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

# A program NAME of these objects, whose device is srfsc_device with these parameters.
function(add_timed_device name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "OBJECTS;PARAMETERS")
    srfsc_verilate(${name}_device TOP srfsc_device SOURCES ${SRFSC_DEVICE_SOURCES}
                   PARAMETERS ${arg_PARAMETERS})
    target_compile_options(${name}_device PRIVATE -fno-sanitize=all)
    add_executable(${name} timed_ports.cc)
    target_link_libraries(${name} PRIVATE ${arg_OBJECTS} fpga_timed ${name}_device)
endfunction()

add_timed_device(fpga_bits_wide OBJECTS fpga_bits srfsc_watched_heap
                 PARAMETERS MAX_N=64 P=16 FRAMES=1 CORES=3 REQUEST_BITS=64 BUFFER_WORDS=512)
add_test(NAME fpga/bits_wide COMMAND fpga_bits_wide p64 8 20000)
set_tests_properties(fpga/bits_wide PROPERTIES LABELS rtl TIMEOUT 600)

# Rates in simulated time: coded bits per cycle at the ports of the design that ecp5_clock routes,
# and the board's Mb/s across a round trip of 300 us.
add_timed_device(fpga_rate_ports OBJECTS fpga_rate PARAMETERS P=32 CORES=2 REQUEST_BITS=64)
set_target_properties(fpga_rate_ports PROPERTIES EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF)
string(REPLACE . , address ${SRFSC_BOARD_ADDRESS})
add_library(fpga_timed_board OBJECT timed_board.cc)
target_compile_definitions(fpga_timed_board PRIVATE BOARD_ADDRESS=${address})
target_link_libraries(fpga_timed_board PRIVATE sim_board)
add_executable(fpga_rate_board $<TARGET_OBJECTS:fpga_timed_board>)
target_link_libraries(fpga_rate_board PRIVATE fpga_rate fpga_timed sim_board)
add_test(NAME fpga/board_rate COMMAND fpga_rate_board 300 0 220)
set_tests_properties(fpga/board_rate PROPERTIES LABELS rtl TIMEOUT 600)
add_custom_target(fpga_rates COMMAND fpga_rate_ports 1200 0 10 COMMAND fpga_rate_board 4032 300 220
                  USES_TERMINAL VERBATIM)

# Frames through the netlist that i9_bitstream has left.
set(synthesized ${PROJECT_BINARY_DIR}/lib/rtl/colorlight/srfsc_i9_netlist.v)
set(netlist ${CMAKE_CURRENT_BINARY_DIR}/netlist.v)
add_custom_command(OUTPUT ${synthesized} VERBATIM
    COMMAND sh -c "test -f \"$0\" || { echo 'Build the target i9_bitstream first.'; exit 1; }"
            ${synthesized})
add_custom_command(OUTPUT ${netlist} DEPENDS netlist.py ${synthesized} VERBATIM
    COMMAND ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/netlist.py ${synthesized}
            ${SRFSC_ECP5_ROOT} ${netlist})
srfsc_add_board(fpga_netlist_board ${netlist} OPTIONS -DNETLIST -Wno-fatal -Wno-lint
                -Wno-UNOPTFLAT -Wno-INITIALDLY)
target_compile_options(fpga_netlist_board_top PRIVATE -O0)
add_executable(fpga_rate_netlist EXCLUDE_FROM_ALL $<TARGET_OBJECTS:fpga_timed_board>)
target_link_libraries(fpga_rate_netlist PRIVATE fpga_rate fpga_timed fpga_netlist_board)
set_target_properties(fpga_netlist_board PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_custom_target(i9_netlist COMMAND fpga_rate_netlist 16 0 100 USES_TERMINAL VERBATIM)

set(mutants ${CMAKE_CURRENT_BINARY_DIR}/mutants/mutants.v)
add_custom_command(OUTPUT ${mutants} DEPENDS mutants.py ${SRFSC_DEVICE_SOURCES} VERBATIM
    COMMAND ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/mutants.py write mutants
            ${SRFSC_DEVICE_SOURCES})
function(add_mutants)
    set(SRFSC_DEVICE_SOURCES ${mutants})
    add_variant(mutants MAX_N=1024 P=16 FRAMES=1)
endfunction()
add_mutants()
set_target_properties(fpga_sim_mutants PROPERTIES EXCLUDE_FROM_ALL ON)
add_custom_target(fpga_mutants DEPENDS fpga_sim_mutants srfsc_cli USES_TERMINAL VERBATIM
    COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR} ${PYTHON_EXECUTABLE} -B
            ${CMAKE_CURRENT_SOURCE_DIR}/mutants.py run $<TARGET_FILE:fpga_sim_mutants>)
