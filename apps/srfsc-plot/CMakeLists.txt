# SPDX-License-Identifier: GPL-3.0-or-later
# The script, with the Python that the build chose in its first line.
set(script ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/srfsc-plot)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS srfsc_plot.py)
file(READ srfsc_plot.py text)
if(PYTHON_EXECUTABLE)
    string(REPLACE "#!/usr/bin/python3" "#!${PYTHON_EXECUTABLE}" text "${text}")
endif()
file(GENERATE OUTPUT ${script} CONTENT "${text}" FILE_PERMISSIONS
     OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(PROGRAMS ${script} TYPE BIN)
