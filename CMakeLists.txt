# SPDX-License-Identifier: GPL-3.0-or-later
cmake_minimum_required(VERSION 3.22)
project(gr-srfsc VERSION 0.2.0 LANGUAGES C DESCRIPTION "SRFSC polar decoding for GNU Radio")

option(ENABLE_GNURADIO "Build the GNU Radio blocks and the Python package" ON)
option(ENABLE_TESTING "Build the tests and benchmarks" ON)
option(ENABLE_WERROR "Treat warnings as errors" OFF)
set(SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Debian's own Python, which has GNU Radio, even where another comes first on PATH.
find_program(PYTHON_EXECUTABLE python3 HINTS /usr/bin)

include(GNUInstallDirs)

add_compile_definitions($<$<COMPILE_LANGUAGE:C>:_XOPEN_SOURCE=700>)
# A fused multiply-add would make the bits depend on the CPU.
add_compile_options(-Wall -Wextra -ffp-contract=off $<$<BOOL:${ENABLE_WERROR}>:-Werror>)
if(SANITIZE)
    add_compile_options(-fsanitize=${SANITIZE} -fno-sanitize-recover=all -g1)
    add_compile_definitions(SRFSC_SANITIZED)
    add_link_options(-fsanitize=${SANITIZE})
endif()

if(ENABLE_GNURADIO)
    enable_language(CXX)
    # GNU Radio looks for Boost, whose own CMake files newer versions prefer.
    if(POLICY CMP0167)
        cmake_policy(SET CMP0167 NEW)
    endif()
    # fec is not found without blocks. The Python side is set up in lib/python.
    set(ENABLE_PYTHON OFF CACHE INTERNAL "")
    find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fec)
endif()

add_subdirectory(lib)
add_subdirectory(apps)
add_subdirectory(docs)
add_subdirectory(lib/packaging)
if(ENABLE_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
