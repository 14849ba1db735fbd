# Reading windows.h is most of the time that it takes to compile one of our Windows files.
file(CONFIGURE OUTPUT windows_header.c CONTENT "")
add_library(windows_header OBJECT ${PROJECT_BINARY_DIR}/windows_header.c)
target_precompile_headers(windows_header PRIVATE <windows.h>)

# precompile_windows_header(<folder>): for every target in the folder and below it.
function(precompile_windows_header folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(type ${target} TYPE)
    if(NOT type MATCHES "UTILITY|INTERFACE")
      target_precompile_headers(${target} REUSE_FROM windows_header)
    endif()
  endforeach()
  get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(child ${children})
    precompile_windows_header(${child})
  endforeach()
endfunction()

# These know nothing of Windows, and use names that it takes.
file(GLOB portable CONFIGURE_DEPENDS d3d8/pixel/ps_*.c)
set_source_files_properties(${portable} TARGET_DIRECTORY d3d8 PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
