# SPDX-License-Identifier: GPL-3.0-or-later
# A man page and bash completion for each command that is built. srfsc writes its own page.
function(install_completion command)
    install(FILES completion.bash RENAME ${command}
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()

function(add_manual command)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SUBCOMMANDS;DEPENDS")
    install_completion(${command})
    if(CMAKE_CROSSCOMPILING OR SANITIZE OR NOT PYTHON_EXECUTABLE)
        return()
    endif()
    set(program ${PROJECT_BINARY_DIR}/apps/${command})
    add_custom_command(OUTPUT ${program}.1 DEPENDS write_man_page.py ${program} ${arg_DEPENDS} VERBATIM
        COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR}
                ${CMAKE_COMMAND} -E env PYTHONDONTWRITEBYTECODE=1
                ${PYTHON_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/write_man_page.py ${program}.1
                ${PROJECT_VERSION} ${program} ${arg_SUBCOMMANDS})
    add_custom_target(${command}_manual ALL DEPENDS ${program}.1)
    install(FILES ${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

install_completion(srfsc)
add_manual(srfsc-plot)
if(TARGET srfsc_mpi)
    install_completion(srfsc-mpi)
    file(CONFIGURE OUTPUT srfsc-mpi.1 CONTENT ".so man1/srfsc.1\n")
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/srfsc-mpi.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
if(TARGET srfsc_ota)
    add_manual(srfsc-ota SUBCOMMANDS tx rx cell cell-file DEPENDS srfsc_ota srfsc_python)
endif()
if(TARGET srfsc-fpga-sim)
    add_manual(srfsc-fpga-sim DEPENDS srfsc-fpga-sim)
endif()
