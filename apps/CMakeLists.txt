# SPDX-License-Identifier: GPL-3.0-or-later
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Every folder with a CMakeLists.txt. The suffix leaves the folder's name free for its binary.
file(GLOB apps CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(app ${apps})
    get_filename_component(folder ${app} DIRECTORY)
    get_filename_component(name ${folder} NAME)
    add_subdirectory(${folder} ${name}.dir)
endforeach()
