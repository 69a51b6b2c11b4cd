# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT ENABLE_GNURADIO)
    return()
endif()

# One executable zip file, so that the command needs no package of its own on Python's path.
file(GLOB modules CONFIGURE_DEPENDS srfsc_ota/*.py)
set(command ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/srfsc-ota)
add_custom_command(OUTPUT ${command} DEPENDS ${modules}
    COMMAND ${CMAKE_COMMAND} -E rm -rf zip
    COMMAND ${CMAKE_COMMAND} -E make_directory zip/srfsc_ota
    COMMAND ${CMAKE_COMMAND} -E copy ${modules} zip/srfsc_ota
    COMMAND ${PYTHON_EXECUTABLE} -m zipapp zip -m srfsc_ota.main:main -p ${PYTHON_EXECUTABLE}
            -o ${command}
    VERBATIM)
add_custom_target(srfsc_ota ALL DEPENDS ${command})
install(PROGRAMS ${command} TYPE BIN)
