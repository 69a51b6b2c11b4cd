# SPDX-License-Identifier: GPL-3.0-or-later
# How others find an installed libsrfsc, how it is removed, and the Debian package.
include(CMakePackageConfigHelpers)
include(manuals.cmake)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/srfsc)
write_basic_package_version_file(srfsc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT srfsc-targets NAMESPACE srfsc:: FILE srfsc-config.cmake DESTINATION ${config_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/srfsc-config-version.cmake DESTINATION ${config_dir})

if(ENABLE_GNURADIO)
    set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gnuradio-srfsc)
    write_basic_package_version_file(gnuradio-srfscConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
    install(EXPORT gnuradio-srfsc-targets NAMESPACE gnuradio:: FILE gnuradio-srfscTargets.cmake
            DESTINATION ${config_dir})
    install(FILES gnuradio-srfscConfig.cmake
                  ${CMAKE_CURRENT_BINARY_DIR}/gnuradio-srfscConfigVersion.cmake
            DESTINATION ${config_dir})
endif()

# Relative paths, so that the files also serve under another prefix.
set(pkgconfig_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH to_headers ${pkgconfig_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(srfsc.pc.in srfsc.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/srfsc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC PATTERN CMakeLists.txt EXCLUDE)
# Without this, programs do not find a library that is new in /usr/local/lib.
install(CODE [[
    if("$ENV{DESTDIR}" STREQUAL "" AND CMAKE_INSTALL_PREFIX MATCHES "^/usr(/local)?/?$")
        execute_process(COMMAND /sbin/ldconfig ERROR_QUIET)
    endif()]])

add_custom_target(uninstall
    COMMAND ${CMAKE_COMMAND} -DMANIFEST=${PROJECT_BINARY_DIR}/install_manifest.txt
            -P ${CMAKE_CURRENT_SOURCE_DIR}/uninstall.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The gr-srfsc maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION comm)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/prerm)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_PACKAGE_DESCRIPTION "A polar encoder and decoder: C library, command line and blocks.")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3-numpy, python3-matplotlib")
if(ENABLE_GNURADIO)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
           ", gnuradio, gir1.2-gtk-3.0, python3-soapysdr, python3-zmq")
endif()
# By component, or CPack would overwrite the manifest that uninstall reads.
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} Unspecified /)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
