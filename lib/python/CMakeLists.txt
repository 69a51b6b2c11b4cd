# SPDX-License-Identifier: GPL-3.0-or-later
set(Python3_EXECUTABLE ${PYTHON_EXECUTABLE})
find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

# The package in the build tree, and its Python, for apps/with-build.
set(package ${PROJECT_BINARY_DIR}/python/gnuradio/srfsc)
file(MAKE_DIRECTORY ${package} ${PROJECT_BINARY_DIR}/python/bin)
file(CREATE_LINK ${PYTHON_EXECUTABLE} ${PROJECT_BINARY_DIR}/python/bin/python3 SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS srfsc/*.py)
foreach(module ${modules})
    get_filename_component(name ${module} NAME)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()

Python3_add_library(srfsc_python MODULE WITH_SOABI
                    blocks.cc cell.cc code.cc frames.cc keywords.cc link.cc module.cc sweep.cc)
target_include_directories(srfsc_python PRIVATE ..)
target_link_libraries(srfsc_python PRIVATE gnuradio-srfsc pybind11::headers)
srfsc_compile_as_one(srfsc_python)
# Glue, and slow to compile with more.
target_compile_options(srfsc_python PRIVATE -O0)

# A folder under the prefix that this Python searches, which sysconfig does not give on Debian.
set(SRFSC_PYTHON_DIR "" CACHE STRING "Where the Python package is installed; empty: found")
set(site ${SRFSC_PYTHON_DIR})
if(NOT site)
    execute_process(
        COMMAND ${PYTHON_EXECUTABLE} -c [[
import os, site, sys
prefix = os.path.abspath(sys.argv[1])
searched = [os.path.relpath(path, prefix) for path in site.getsitepackages()]
usual = "lib/python%d.%d/site-packages" % sys.version_info[:2]
print(next((path for path in searched if path.startswith("lib")), usual), end="")
]] ${CMAKE_INSTALL_PREFIX}
        OUTPUT_VARIABLE site COMMAND_ERROR_IS_FATAL ANY)
endif()
get_filename_component(installed ${site}/gnuradio/srfsc ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH to_libraries ${installed} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(srfsc_python PROPERTIES OUTPUT_NAME _native
                      LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden
                      INSTALL_RPATH $ORIGIN/${to_libraries})

# Type stubs, from the module itself, so that they follow the table of options.
set(stubs ${package}/_native.pyi ${package}/py.typed)
if(NOT CMAKE_CROSSCOMPILING AND NOT SANITIZE)
    add_custom_command(OUTPUT ${stubs} DEPENDS srfsc_python write_stubs.py ${modules}
        COMMAND ${PROJECT_SOURCE_DIR}/apps/with-build ${PROJECT_BINARY_DIR} ${PYTHON_EXECUTABLE} -B
                ${CMAKE_CURRENT_SOURCE_DIR}/write_stubs.py ${package})
    add_custom_target(srfsc_stubs ALL DEPENDS ${stubs})
    install(FILES ${stubs} DESTINATION ${site}/gnuradio/srfsc)
endif()
install(TARGETS srfsc_python DESTINATION ${site}/gnuradio/srfsc)
install(FILES ${modules} DESTINATION ${site}/gnuradio/srfsc)
