# SPDX-License-Identifier: GPL-3.0-or-later
find_package(Threads REQUIRED)

# What every object file of libsrfsc is compiled with.
add_library(srfsc_internal INTERFACE)
target_include_directories(srfsc_internal INTERFACE ${PROJECT_SOURCE_DIR}/include .)
target_compile_definitions(srfsc_internal INTERFACE SRFSC_VERSION="${PROJECT_VERSION}")
target_compile_options(srfsc_internal INTERFACE -fPIC -fvisibility=hidden)
target_link_libraries(srfsc_internal INTERFACE m Threads::Threads)

# Each folder adds its sources here. Tests link it directly, to reach what libsrfsc hides.
add_library(srfsc_static STATIC)
target_link_libraries(srfsc_static PUBLIC srfsc_internal)

add_subdirectory(common)
add_subdirectory(files)
add_subdirectory(code)
add_subdirectory(nr)
add_subdirectory(program)
add_subdirectory(simd)
add_subdirectory(codec)
add_subdirectory(list)
add_subdirectory(model)
add_subdirectory(fpga)
add_subdirectory(decoder)
add_subdirectory(options)
add_subdirectory(meter)
add_subdirectory(modem)
add_subdirectory(cell)
add_subdirectory(sim)
add_subdirectory(rtl)

add_library(srfsc SHARED common/version.c)
target_include_directories(srfsc PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(srfsc PRIVATE -Wl,--whole-archive srfsc_static -Wl,--no-whole-archive)
set_target_properties(srfsc PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# GCC 12 exports functions with target_clones whatever their visibility, so list the public ones.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/srfsc/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
set(exports "")
foreach(header ${headers})
    file(READ ${header} text)
    string(REGEX MATCHALL "\nSRFSC_API[^(]*\\(" declarations "${text}")
    list(TRANSFORM declarations REPLACE ".*[ *\n](srfsc_[a-z0-9_]+)\\($" "\\1")
    list(APPEND exports ${declarations})
endforeach()
set(version_script ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${version_script} CONTENT "{ global: @exports@; local: *; };\n" @ONLY)
target_link_options(srfsc PRIVATE LINKER:--version-script=${version_script})
set_target_properties(srfsc PROPERTIES LINK_DEPENDS ${version_script})

install(TARGETS srfsc EXPORT srfsc-targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/srfsc TYPE INCLUDE)

# Most of a C++ file's time goes into GNU Radio's headers, so each target parses them once. A twin
# that is never built gives clang-tidy and editors a command for each file.
function(srfsc_compile_as_one target)
    get_target_property(sources ${target} SOURCES)
    add_library(${target}_files OBJECT EXCLUDE_FROM_ALL ${sources})
    foreach(property INCLUDE_DIRECTORIES LINK_LIBRARIES)
        get_target_property(value ${target} ${property})
        set_target_properties(${target}_files PROPERTIES ${property} "${value}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                               EXPORT_COMPILE_COMMANDS OFF)
endfunction()

if(ENABLE_GNURADIO)
    add_subdirectory(blocks)
    add_subdirectory(python)
endif()
