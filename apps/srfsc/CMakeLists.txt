# SPDX-License-Identifier: GPL-3.0-or-later
option(ENABLE_MPI "Build srfsc-mpi, which simulates across machines, if MPI is found" ON)

file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
list(FILTER sources EXCLUDE REGEX "/ranks(_mpi)?\\.c$")
add_library(srfsc_commands OBJECT ${sources})
target_include_directories(srfsc_commands PUBLIC .)
target_link_libraries(srfsc_commands PUBLIC srfsc m)

add_executable(srfsc_cli simulate/ranks.c)
target_link_libraries(srfsc_cli PRIVATE srfsc_commands)
file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(srfsc_cli PROPERTIES OUTPUT_NAME srfsc INSTALL_RPATH "$ORIGIN/${to_library}")
install(TARGETS srfsc_cli)

if(ENABLE_MPI AND NOT CMAKE_CROSSCOMPILING)
    find_package(MPI COMPONENTS C)
endif()
if(MPI_C_FOUND)
    add_executable(srfsc_mpi simulate/ranks_mpi.c)
    target_link_libraries(srfsc_mpi PRIVATE srfsc_commands MPI::MPI_C)
    set_target_properties(srfsc_mpi PROPERTIES OUTPUT_NAME srfsc-mpi INSTALL_RPATH_USE_LINK_PATH ON
                                               INSTALL_RPATH "$ORIGIN/${to_library}")
    install(TARGETS srfsc_mpi)
else()
    # One from an earlier configuration would go stale.
    file(REMOVE ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/srfsc-mpi)
endif()

if(NOT CMAKE_CROSSCOMPILING)
    set(man_page ${PROJECT_BINARY_DIR}/apps/srfsc.1)
    add_custom_command(TARGET srfsc_cli POST_BUILD COMMAND srfsc_cli --man-page > ${man_page}
                       BYPRODUCTS ${man_page})
    install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
