# Programs that test an installed Replitour. `.ci/c` builds them, and runs them under valgrind.
cmake_minimum_required(VERSION 3.16)
project(installed LANGUAGES C CXX)

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 14)
find_package(replitour REQUIRED)
find_package(Threads REQUIRED)
add_compile_options(-g -Wall -Wextra -Wpedantic -Werror)
add_compile_definitions(VERSION="${replitour_VERSION}")
link_libraries(replitour::replitour Threads::Threads)

add_executable(solving solving.c)
add_executable(refusals refusals.c)
add_executable(steering steering.cpp)
