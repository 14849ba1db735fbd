# A project that knows the library only as it is installed.
cmake_minimum_required(VERSION 3.25)
project(consumer C)

find_package(d3d8sw 0.1 REQUIRED)
add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE d3d8sw::vs)
