# SPDX-License-Identifier: GPL-3.0-or-later
add_library(srfsc_fpga OBJECT address.c connection.c crc32.c datagrams.c device.c exchange.c
                              extremes.c fpga_backend.c packet.c relay.c simulator.c transport.c)
target_link_libraries(srfsc_fpga PRIVATE srfsc_internal)
file(RELATIVE_PATH to_programs ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
# dladdr, flock, sendmmsg and the higher baud rates are not in POSIX.
target_compile_definitions(srfsc_fpga PRIVATE _GNU_SOURCE SRFSC_LIBRARY_TO_PROGRAMS="${to_programs}")
target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:srfsc_fpga>)
target_link_libraries(srfsc_static PUBLIC ${CMAKE_DL_LIBS})
