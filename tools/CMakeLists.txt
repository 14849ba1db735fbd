add_executable(vstool
  vstool/capture_commands.c
  vstool/capture_file.c
  vstool/files.c
  vstool/main.c
  vstool/options.c
  vstool/registers.c
  vstool/report.c
  vstool/shader_commands.c
  vstool/shader_file.c
  vstool/trace.c)
target_link_libraries(vstool PRIVATE vs)
target_compile_options(vstool PRIVATE -Wconversion)

if(WIN32)
  target_sources(vstool PRIVATE vstool/system_windows.c)
  target_link_options(vstool PRIVATE -municode)
else()
  target_sources(vstool PRIVATE vstool/system_posix.c)
  # Captures can pass 2 GB.
  target_compile_definitions(vstool PRIVATE _FILE_OFFSET_BITS=64)
endif()
