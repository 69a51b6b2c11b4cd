# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT VERILATOR OR CMAKE_CROSSCOMPILING)
    message(STATUS "srfsc-fpga-sim is left out: it needs Verilator and a native build")
    return()
endif()
enable_language(CXX)

srfsc_verilate(sim_hx8k TOP srfsc_hx8k SOURCES ${SRFSC_HX8K_SOURCES})
set(SRFSC_COLORLIGHT_BENCH ${CMAKE_CURRENT_SOURCE_DIR}/srfsc_colorlight_bench.v CACHE INTERNAL "")

# A library with the class of board.h, from these sources or a netlist.
function(srfsc_add_board name)
    srfsc_verilate(${name}_top TOP srfsc_colorlight_bench SOURCES ${SRFSC_COLORLIGHT_BENCH} ${ARGN})
    target_compile_options(${name}_top PRIVATE -fno-sanitize=all)
    add_library(${name} STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/board.cc)
    target_include_directories(${name} INTERFACE ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    target_link_libraries(${name} PRIVATE ${name}_top)
endfunction()

srfsc_add_board(sim_board ${SRFSC_COLORLIGHT_SOURCES})
add_library(sim_shared OBJECT main.c port.c hx8k.cc i9.cc)
target_compile_definitions(sim_shared PRIVATE _DEFAULT_SOURCE SRFSC_VERSION="${PROJECT_VERSION}")
target_link_libraries(sim_shared PUBLIC sim_hx8k)

# A simulator whose design "p64" is srfsc_device with these parameters. The tests make others.
function(srfsc_add_simulator name)
    srfsc_verilate(${name}_device TOP srfsc_device SOURCES ${SRFSC_DEVICE_SOURCES}
                   PARAMETERS ${ARGN})
    add_executable(${name} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/word_stream.cc)
    target_link_libraries(${name} PRIVATE sim_shared sim_board ${name}_device)
    # Sanitizers would take minutes over generated code.
    target_compile_options(${name}_device PRIVATE -fno-sanitize=all)
endfunction()

target_compile_options(sim_hx8k PRIVATE -fno-sanitize=all)
srfsc_add_simulator(srfsc-fpga-sim MAX_N=1024 P=64 FRAMES=2)
install(TARGETS srfsc-fpga-sim)
