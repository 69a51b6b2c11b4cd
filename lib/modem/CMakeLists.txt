# SPDX-License-Identifier: GPL-3.0-or-later
option(ENABLE_MODEM "Build the burst modem, which needs liquid-dsp and VOLK" ON)

add_library(srfsc_modem OBJECT constellation.c packet.c)
target_link_libraries(srfsc_modem PRIVATE srfsc_internal)
# These let the compiler vectorize comparisons and roots, and change no result.
target_compile_options(srfsc_modem PRIVATE -fno-trapping-math -fno-math-errno)
target_sources(srfsc_static PRIVATE $<TARGET_OBJECTS:srfsc_modem>)

if(NOT ENABLE_MODEM)
    if(ENABLE_GNURADIO)
        message(FATAL_ERROR "The blocks need the modem: also pass -DENABLE_GNURADIO=OFF")
    endif()
    return()
endif()

find_path(LIQUID_INCLUDE_DIR liquid/liquid.h)
find_library(LIQUID_LIBRARY liquid)
find_path(SRFSC_VOLK_INCLUDE_DIR volk/volk.h)
find_library(SRFSC_VOLK_LIBRARY volk)
if(NOT (LIQUID_INCLUDE_DIR AND LIQUID_LIBRARY AND SRFSC_VOLK_INCLUDE_DIR AND SRFSC_VOLK_LIBRARY))
    set(cause "The burst modem needs liquid-dsp and VOLK (libliquid-dev, libvolk-dev or libvolk2-dev)")
    if(ENABLE_GNURADIO)
        message(FATAL_ERROR "${cause}")
    endif()
    message(STATUS "${cause}, so it is left out")
    return()
endif()

target_sources(srfsc_modem PRIVATE
    acquisition.c air_format.c arena.c blanker.c demodulator.c detector.c echoes.c equalizer.c
    fourier.c
    header.c listener.c monitor.c notch.c paths.c planes.c receiver.c sampler.c samples.c smoother.c
    soft_symbols.c spectrum.c tracker.c transmitter.c tuner.c)
target_include_directories(srfsc_modem SYSTEM PRIVATE ${LIQUID_INCLUDE_DIR} ${SRFSC_VOLK_INCLUDE_DIR})
target_link_libraries(srfsc_static PUBLIC ${LIQUID_LIBRARY} ${SRFSC_VOLK_LIBRARY})
set_target_properties(srfsc_modem PROPERTIES HAS_MODEM ON)
