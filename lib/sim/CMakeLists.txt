# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE
    chain.c channel.c curve.c curve_list.c report.c resume.c resume_format.c rounds.c simulator.c
    sweep.c)

# The noise is plain loops, which need these to be vectorized in every build type.
add_library(srfsc_random OBJECT random.c)
target_link_libraries(srfsc_random PRIVATE srfsc_internal)
target_compile_options(srfsc_random PRIVATE -O3 -fno-math-errno)
target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:srfsc_random>)
