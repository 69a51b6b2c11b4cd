# SPDX-License-Identifier: GPL-3.0-or-later
add_library(gnuradio-srfsc SHARED batching_block.cc cell_fields.cc cell_receiver.cc cell_source.cc
    mib_reader.cc code.cc codec.cc fec.cc frame_block.cc
    link_modem.cc link_payloads.cc pdu.cc realigner.cc settings.cc stream.cc)
target_include_directories(gnuradio-srfsc PRIVATE ..)
target_link_libraries(gnuradio-srfsc PUBLIC srfsc gnuradio::gnuradio-runtime gnuradio::gnuradio-fec)
srfsc_compile_as_one(gnuradio-srfsc)
# The time goes in the C library, so more optimization would only slow the build.
target_compile_options(gnuradio-srfsc PRIVATE -O1)
# Its option structs have grown since SOVERSION 0, so programs must be compiled again.
set_target_properties(gnuradio-srfsc PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1
                      CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
                      INSTALL_RPATH $ORIGIN)
target_compile_features(gnuradio-srfsc PUBLIC cxx_std_17)
install(TARGETS gnuradio-srfsc EXPORT gnuradio-srfsc-targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/gnuradio TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grc/ DESTINATION ${GRC_BLOCKS_DIR})
