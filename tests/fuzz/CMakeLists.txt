# SPDX-License-Identifier: GPL-3.0-or-later
# A short seeded run of every NAME.c that has a NAME.sources. See ./run for long ones.
file(GLOB lists CONFIGURE_DEPENDS *.sources)
foreach(list ${lists})
    get_filename_component(name ${list} NAME_WE)
    add_test(NAME fuzz/${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${name}
                                       ${CMAKE_CURRENT_BINARY_DIR} -seed=1 -runs=4000)
    set_tests_properties(fuzz/${name} PROPERTIES LABELS fuzz TIMEOUT 600 SKIP_RETURN_CODE 77)
endforeach()
