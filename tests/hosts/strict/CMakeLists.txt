# scripts/hosts.sh looks for it here.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(strict_d3d9 SHARED ${sources} d3d9.def)
set_target_properties(strict_d3d9 PROPERTIES
  PREFIX "" OUTPUT_NAME d3d9 ARCHIVE_OUTPUT_NAME strict_d3d9
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  target_link_options(strict_d3d9 PRIVATE -Wl,--enable-stdcall-fixup)
endif()
