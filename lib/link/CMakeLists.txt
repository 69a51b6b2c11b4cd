# SPDX-License-Identifier: GPL-3.0-or-later
add_library(srfsc_link OBJECT constellation.c)
target_link_libraries(srfsc_link PRIVATE srfsc_internal)
# These let the compiler vectorize comparisons and roots, and change no result.
target_compile_options(srfsc_link PRIVATE -fno-trapping-math -fno-math-errno)
target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:srfsc_link>)
