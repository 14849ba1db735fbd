include(base/profiles.cmake)
include(../cmake/commit.cmake)

if(NOT WIN32)
  return()
endif()

if(NOT TARGET hook)
  add_subdirectory(../hook ${PROJECT_BINARY_DIR}/hook)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(d3d8 SHARED ${sources} ${PROJECT_SOURCE_DIR}/def/d3d8.def)
add_profiles(d3d8)
add_commit_header(d3d8)
target_include_directories(d3d8 PRIVATE . ${PROJECT_SOURCE_DIR})
target_link_libraries(d3d8 PRIVATE vs hook stb uuid)
# The exports are stdcall, and the .def file names them without their decoration.
target_link_options(d3d8 PRIVATE -Wl,--enable-stdcall-fixup)
set_target_properties(d3d8 PROPERTIES PREFIX "")

# A draw passes through a dozen small functions in as many files: see HOT_PATH in base/api.h.
target_compile_options(d3d8 PRIVATE -flto)
target_link_options(d3d8 PRIVATE -flto -flto-partition=one)
set_source_files_properties(base/guids.c PROPERTIES COMPILE_OPTIONS -fno-lto)
