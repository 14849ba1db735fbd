if(NOT WIN32)
  return()
endif()

# A report, not a test: what it finds is the host's doing, and differs from host to host.
add_executable(host_limits host_limits.c)
target_link_libraries(host_limits PRIVATE d3d9)
