# SPDX-License-Identifier: GPL-3.0-or-later
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(srfsc_cli ${sources})
target_link_libraries(srfsc_cli PRIVATE srfsc m)
file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(srfsc_cli PROPERTIES OUTPUT_NAME srfsc INSTALL_RPATH "$ORIGIN/${to_library}")
install(TARGETS srfsc_cli)

if(NOT CMAKE_CROSSCOMPILING)
    set(man_page ${PROJECT_BINARY_DIR}/apps/srfsc.1)
    add_custom_command(TARGET srfsc_cli POST_BUILD COMMAND srfsc_cli --man-page > ${man_page}
                       BYPRODUCTS ${man_page})
    install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
