# SPDX-License-Identifier: GPL-3.0-or-later
# Removes the files that MANIFEST lists, and the folders of ours that this leaves empty.
if(NOT EXISTS ${MANIFEST})
    message(FATAL_ERROR "Nothing was installed from this build: ${MANIFEST} is absent")
endif()

file(STRINGS ${MANIFEST} installed ENCODING UTF-8)
foreach(path ${installed})
    set(path "$ENV{DESTDIR}${path}")
    get_filename_component(folder "${path}" DIRECTORY)
    get_filename_component(name "${path}" NAME_WLE)
    file(GLOB compiled "${folder}/__pycache__/${name}.*.pyc")
    file(REMOVE "${path}" ${compiled})
    if(EXISTS "${path}")
        message(FATAL_ERROR "Cannot remove ${path}")
    endif()
    # An empty folder left in Python's path would still import, as a namespace package.
    set(folder "${folder}/__pycache__")
    while(folder MATCHES "srfsc(/[^/]+)?(/[^/]+)?(/[^/]+)?$")
        execute_process(COMMAND rmdir "${folder}" ERROR_QUIET) # only if it is empty
        get_filename_component(folder "${folder}" DIRECTORY)
    endwhile()
endforeach()
