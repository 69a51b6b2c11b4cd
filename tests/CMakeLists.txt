# SPDX-License-Identifier: GPL-3.0-or-later
add_library(srfsc_test_support STATIC support/support.c)
target_include_directories(srfsc_test_support PUBLIC .)
target_link_libraries(srfsc_test_support PUBLIC srfsc_static)
target_compile_definitions(srfsc_test_support PUBLIC
                           SHARED_DATA="${PROJECT_SOURCE_DIR}/../shared/data")

add_library(srfsc_watched_heap OBJECT support/watched_heap.c)
target_include_directories(srfsc_watched_heap PRIVATE .)
target_link_options(srfsc_watched_heap INTERFACE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free)

# A C test in NAME.c of the current folder, labelled "c". It may use the library's inner headers.
function(srfsc_c_test name)
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    add_executable(${folder}_${name} ${name}.c ${ARGN})
    target_link_libraries(${folder}_${name} PRIVATE srfsc_test_support)
    add_test(NAME ${folder}/${name} COMMAND ${folder}_${name})
    set_tests_properties(${folder}/${name} PROPERTIES LABELS c TIMEOUT 600 SKIP_RETURN_CODE 77)
endfunction()

# A pytest file NAME.py of the current folder, labelled "python", with the build tree on its paths.
function(srfsc_python_test name)
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    add_test(NAME ${folder}/${name}
             COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR}
                     ${PYTHON_EXECUTABLE} -B -m pytest -q -rs -p no:cacheprovider
                     ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py)
    set_tests_properties(${folder}/${name} PROPERTIES LABELS python TIMEOUT 600)
endfunction()

# A target that runs NAME.py of the current folder, for what is too long for a test.
function(srfsc_python_target target name)
    add_custom_target(${target} USES_TERMINAL DEPENDS srfsc_python srfsc_ota srfsc_cli
        COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR} ${PYTHON_EXECUTABLE} -B
                ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py ${ARGN})
endfunction()

# Every folder with a CMakeLists.txt holds tests or benchmarks.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

add_custom_target(debian_13 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-in-debian trixie USES_TERMINAL)
