cmake_minimum_required(VERSION 3.25)
project(d3d8sw VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(CTest)
include(cmake/flags.cmake)
if(WIN32)
  include(cmake/wine.cmake)
endif()

foreach(part vs d3d8 tools samples packaging tests)
  add_subdirectory(${part})
endforeach()

if(WIN32)
  include(cmake/precompile.cmake)
  foreach(part d3d8 samples tests)
    precompile_windows_header(${part})
  endforeach()
endif()
