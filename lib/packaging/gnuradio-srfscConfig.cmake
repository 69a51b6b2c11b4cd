# SPDX-License-Identifier: GPL-3.0-or-later
# find_package(gnuradio-srfsc) gives the target gnuradio::gnuradio-srfsc.
include(CMakeFindDependencyMacro)
# fec is not found without blocks.
if(NOT TARGET gnuradio::gnuradio-fec)
    find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fec)
endif()
find_dependency(srfsc HINTS ${CMAKE_CURRENT_LIST_DIR}/../srfsc)
include(${CMAKE_CURRENT_LIST_DIR}/gnuradio-srfscTargets.cmake)
