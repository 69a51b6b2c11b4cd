# SPDX-License-Identifier: GPL-3.0-or-later
foreach(name batch round_trip)
    add_executable(example_${name} c/${name}.c)
    target_link_libraries(example_${name} PRIVATE srfsc)
    set_target_properties(example_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY .)
endforeach()

set(installed ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/srfsc)
install(DIRECTORY c DESTINATION ${installed})
if(ENABLE_GNURADIO)
    file(GLOB flowgraphs CONFIGURE_DEPENDS *.grc)
    install(FILES ${flowgraphs} DESTINATION ${installed})
    install(DIRECTORY python DESTINATION ${installed} FILES_MATCHING PATTERN *.py)
endif()
