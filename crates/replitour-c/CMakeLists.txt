# Builds the C library with Cargo. Install it, or add this folder to a project: either way, link to
# replitour::replitour or replitour::static.
cmake_minimum_required(VERSION 3.16)

file(STRINGS "${CMAKE_CURRENT_SOURCE_DIR}/../../Cargo.toml" version REGEX "^version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(replitour VERSION ${version} LANGUAGES C)

find_program(REPLITOUR_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
if(NOT REPLITOUR_CARGO)
    message(FATAL_ERROR "Building Replitour needs Rust, and cargo was not found: see https://rustup.rs")
endif()
set(REPLITOUR_TARGET_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

# Cargo's files are named for the crate, replitour_c. A DLL keeps that name, as its import library holds it.
set(built_shared "${CMAKE_SHARED_LIBRARY_PREFIX}replitour_c${CMAKE_SHARED_LIBRARY_SUFFIX}")
set(built_static "${CMAKE_STATIC_LIBRARY_PREFIX}replitour_c${CMAKE_STATIC_LIBRARY_SUFFIX}")
if(WIN32)
    set(built_shared replitour_c.dll)
    set(built_import "${CMAKE_STATIC_LIBRARY_PREFIX}replitour_c.dll${CMAKE_STATIC_LIBRARY_SUFFIX}")
    set(shared bin/replitour_c.dll)
    set(import "lib/${CMAKE_IMPORT_LIBRARY_PREFIX}replitour${CMAKE_IMPORT_LIBRARY_SUFFIX}")
    set(static "lib/${CMAKE_STATIC_LIBRARY_PREFIX}replitour_static${CMAKE_STATIC_LIBRARY_SUFFIX}")
    set(system_libraries ntdll userenv ws2_32 dbghelp)
else()
    set(shared "lib/libreplitour${CMAKE_SHARED_LIBRARY_SUFFIX}")
    set(static lib/libreplitour.a)
    set(system_libraries pthread m ${CMAKE_DL_LIBS})
    if(APPLE)
        set(naming -Clink-arg=-Wl,-install_name,@rpath/libreplitour.dylib)
    else()
        set(naming -Clink-arg=-Wl,-soname,libreplitour.so)
    endif()
endif()

# The stage is laid out as an installation, so one CMake file describes both.
set(stage "${CMAKE_CURRENT_BINARY_DIR}/stage")
set(copies "")
set(products "")
foreach(kind shared static import)
    if(built_${kind})
        list(APPEND products "${stage}/${${kind}}")
        list(APPEND copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different
            "${REPLITOUR_TARGET_DIR}/release/${built_${kind}}" "${stage}/${${kind}}")
    endif()
endforeach()
add_custom_target(replitour_cargo ALL
    COMMAND "${REPLITOUR_CARGO}" rustc --release --locked --package replitour-c
        --target-dir "${REPLITOUR_TARGET_DIR}" -- ${naming}
    ${copies}
    BYPRODUCTS ${products}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)

include(CMakePackageConfigHelpers)
set(package "${stage}/lib/cmake/replitour")
list(JOIN system_libraries " -l" system_flags)
configure_file(include/replitour.h "${stage}/include/replitour.h" COPYONLY)
configure_file(cmake/replitour.pc.in "${stage}/lib/pkgconfig/replitour.pc" @ONLY)
configure_file(cmake/replitour-config.cmake.in "${package}/replitour-config.cmake" @ONLY)
write_basic_package_version_file("${package}/replitour-config-version.cmake" COMPATIBILITY AnyNewerVersion)
install(DIRECTORY "${stage}/" DESTINATION . USE_SOURCE_PERMISSIONS)

set(_replitour_scope GLOBAL)
include("${package}/replitour-config.cmake")
add_dependencies(replitour::replitour replitour_cargo)
add_dependencies(replitour::static replitour_cargo)
