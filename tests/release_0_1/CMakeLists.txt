# SPDX-License-Identifier: GPL-3.0-or-later
# kept/ holds files of release 0.1 and files that it wrote. They never change.
add_executable(release_0_1_example kept/example.c)
target_include_directories(release_0_1_example PRIVATE kept/include)
target_link_libraries(release_0_1_example PRIVATE $<TARGET_LINKER_FILE:srfsc>)
add_dependencies(release_0_1_example srfsc)
set_target_properties(release_0_1_example PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:srfsc>
                                                     EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME release_0_1/example COMMAND release_0_1_example)
set_tests_properties(release_0_1/example PROPERTIES PASS_REGULAR_EXPRESSION "CRC passed, payload right")

if(ENABLE_GNURADIO)
    srfsc_python_test(test_promises)
    set_tests_properties(release_0_1/test_promises PROPERTIES ENVIRONMENT
        "HOME=${CMAKE_CURRENT_BINARY_DIR};QT_QPA_PLATFORM=offscreen;SRFSC_LIBRARY=$<TARGET_FILE:srfsc>")
endif()
