cmake_minimum_required(VERSION 3.16)
project(example LANGUAGES C)

# Uses an installed Replitour if there is one, and else builds the one around this folder.
find_package(replitour QUIET)
if(NOT replitour_FOUND)
    add_subdirectory(.. replitour)
endif()

add_executable(example example.c)
target_link_libraries(example PRIVATE replitour::static)
if(MSVC)
    target_compile_options(example PRIVATE /W4 /WX)
else()
    target_compile_options(example PRIVATE -Wall -Wextra -Wpedantic -Werror)
endif()
