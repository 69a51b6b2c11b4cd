# SPDX-License-Identifier: GPL-3.0-or-later
get_target_property(has_modem srfsc_modem HAS_MODEM)
if(NOT has_modem)
    return()
endif()

add_library(srfsc_cell OBJECT beam.c demodulator.c estimate.c fft.c generator.c grid.c mib.c
                              plan.c raster.c receiver.c resampler.c search.c ssb.c stream.c table.c
                              tracker.c)
target_link_libraries(srfsc_cell PRIVATE srfsc_internal)
target_include_directories(srfsc_cell SYSTEM PRIVATE ${LIQUID_INCLUDE_DIR} ${SRFSC_VOLK_INCLUDE_DIR})
# Every number here is finite, so complex products and comparisons need no care for NaN.
target_compile_options(srfsc_cell PRIVATE -fno-trapping-math -fno-math-errno
                                          $<$<C_COMPILER_ID:GNU>:-fcx-limited-range>)
target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:srfsc_cell>)
