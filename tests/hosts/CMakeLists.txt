if(NOT WIN32)
  return()
endif()

add_subdirectory(strict)
add_subdirectory(rules)

# A report, not a test: what it finds is the host's doing, and differs from host to host.
add_executable(host_limits host_limits.c)
target_link_libraries(host_limits PRIVATE d3d9)
