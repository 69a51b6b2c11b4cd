# SPDX-License-Identifier: GPL-3.0-or-later
# Nothing here is part of the default build, and none of the tools is needed to configure.
file(GLOB core_sources CONFIGURE_DEPENDS *.v)
set(SRFSC_CORE_SOURCES ${core_sources} CACHE INTERNAL "The Verilog files of srfsc_core")
install(FILES ${core_sources} DESTINATION ${CMAKE_INSTALL_DATADIR}/srfsc/rtl)

find_program(VERILATOR verilator)
if(VERILATOR)
    execute_process(COMMAND ${VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE root
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    set(SRFSC_VERILATOR_INCLUDE ${root}/include CACHE INTERNAL "Verilator's run-time sources")
endif()

# srfsc_verilate(NAME TOP module SOURCES file... PARAMETERS P=8... OPTIONS ...) makes a static
# library NAME with the class V<module>. The caller checks VERILATOR and enables CXX.
function(srfsc_verilate name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" TOP "SOURCES;PARAMETERS;OPTIONS")
    if(NOT TARGET srfsc_verilated)
        add_library(srfsc_verilated STATIC EXCLUDE_FROM_ALL
                    ${SRFSC_VERILATOR_INCLUDE}/verilated.cpp
                    ${SRFSC_VERILATOR_INCLUDE}/verilated_threads.cpp)
        target_include_directories(srfsc_verilated SYSTEM PUBLIC ${SRFSC_VERILATOR_INCLUDE}
                                   ${SRFSC_VERILATOR_INCLUDE}/vltstd)
        target_compile_options(srfsc_verilated PRIVATE -w -O0)
        target_link_libraries(srfsc_verilated PUBLIC pthread)
    endif()
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name}.verilated)
    list(TRANSFORM arg_PARAMETERS PREPEND -G)
    # One translation unit, since the names of Verilator's files are not known beforehand.
    add_custom_command(
        OUTPUT ${folder}/all.cpp ${folder}/V${arg_TOP}.h
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
        COMMAND ${VERILATOR} --cc --Mdir ${folder} --top-module ${arg_TOP} --output-split-cfuncs 500
                ${arg_OPTIONS} ${arg_PARAMETERS} ${arg_SOURCES}
        COMMAND sh -c "cd \"$0\" && cat V*.cpp > all.cpp" ${folder}
        DEPENDS ${arg_SOURCES} COMMENT "Verilating ${name}" VERBATIM)
    add_library(${name} STATIC EXCLUDE_FROM_ALL ${folder}/all.cpp)
    target_include_directories(${name} SYSTEM PUBLIC ${folder})
    target_compile_options(${name} PRIVATE -w -Og -g0)
    target_link_libraries(${name} PUBLIC srfsc_verilated)
endfunction()

set(SRFSC_RTL_LINT verilator --lint-only -Wall --default-language 1364-2005)
set(lint ${SRFSC_RTL_LINT} --top-module srfsc_core)
add_custom_target(rtl_lint
    COMMAND ${lint} ${core_sources}
    COMMAND ${lint} -GMAX_N=16 -GP=4 -GQI=2 -GQC=2 -GFRAMES=2 ${core_sources}
    COMMAND ${lint} -GMAX_N=4096 -GP=16 -GQI=16 -GQC=8 -GFRAMES=2 ${core_sources} VERBATIM)

set(synthesize ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/synthesize.py)
add_custom_target(rtl_area
    COMMAND ${synthesize} intel FRAMES=1 COMMAND ${synthesize} intel FRAMES=2
    COMMAND ${synthesize} xilinx FRAMES=1 COMMAND ${synthesize} xilinx FRAMES=2
    USES_TERMINAL VERBATIM)
add_custom_target(rtl_depth COMMAND ${synthesize} depth USES_TERMINAL VERBATIM)
add_custom_target(rtl_clock COMMAND ${synthesize} ice40 P=4 USES_TERMINAL VERBATIM)

add_subdirectory(device)
add_subdirectory(hx8k)
add_subdirectory(ecp5)
add_subdirectory(colorlight)
