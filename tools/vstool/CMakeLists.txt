file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/system_[a-z]+\\.c$")
add_executable(vstool ${sources})
target_link_libraries(vstool PRIVATE vs)
target_compile_options(vstool PRIVATE -Wconversion)

if(WIN32)
  target_sources(vstool PRIVATE system_windows.c)
  target_link_options(vstool PRIVATE -municode)
else()
  target_sources(vstool PRIVATE system_posix.c)
  # Captures can pass 2 GB.
  target_compile_definitions(vstool PRIVATE _FILE_OFFSET_BITS=64)
endif()
