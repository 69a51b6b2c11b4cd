# SPDX-License-Identifier: GPL-3.0-or-later
if(NOT TARGET srfsc_cell)
    return()
endif()
add_library(cell_scene OBJECT scene.c)
target_link_libraries(cell_scene PRIVATE srfsc_test_support)
srfsc_c_test(test_receiver $<TARGET_OBJECTS:cell_scene>)
add_executable(bench_cell bench_cell.c)
target_link_libraries(bench_cell PRIVATE cell_scene srfsc_test_support)
