# SPDX-License-Identifier: GPL-3.0-or-later
add_library(gnuradio-srfsc SHARED codec.cc fec.cc frame_block.cc link_modem.cc link_payloads.cc
                                  pdu.cc stream.cc)
target_include_directories(gnuradio-srfsc PRIVATE ..)
target_link_libraries(gnuradio-srfsc PUBLIC srfsc gnuradio::gnuradio-runtime gnuradio::gnuradio-fec)
# The time goes in the C library, so more optimization would only slow the build.
target_compile_options(gnuradio-srfsc PRIVATE -O1)
set_target_properties(gnuradio-srfsc PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                      CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
                      INSTALL_RPATH $ORIGIN)
install(TARGETS gnuradio-srfsc)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/gnuradio TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grc/ DESTINATION ${GRC_BLOCKS_DIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/apps/examples/
        DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/srfsc FILES_MATCHING PATTERN *.grc)
