# SPDX-License-Identifier: GPL-3.0-or-later
# The target doxygen writes the reference of the public headers into build/docs/html.
find_program(DOXYGEN_EXECUTABLE doxygen)
if(NOT DOXYGEN_EXECUTABLE)
    add_custom_target(doxygen COMMAND ${CMAKE_COMMAND} -E echo "Install doxygen, and run CMake again"
                              COMMAND ${CMAKE_COMMAND} -E false)
    return()
endif()
file(CONFIGURE OUTPUT Doxyfile CONTENT [[
PROJECT_NAME = gr-srfsc
PROJECT_NUMBER = @PROJECT_VERSION@
INPUT = "@PROJECT_SOURCE_DIR@/include"
STRIP_FROM_PATH = "@PROJECT_SOURCE_DIR@"
RECURSIVE = YES
EXTRACT_ALL = YES
JAVADOC_AUTOBRIEF = YES
TYPEDEF_HIDES_STRUCT = YES
MACRO_EXPANSION = YES
PREDEFINED = SRFSC_API=
GENERATE_LATEX = NO
HAVE_DOT = NO
QUIET = YES
WARN_AS_ERROR = YES
]] @ONLY)
add_custom_target(doxygen COMMAND ${DOXYGEN_EXECUTABLE} Doxyfile)
