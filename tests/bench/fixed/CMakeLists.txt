if(WIN32)
  return()
endif()

add_executable(bench_fixed bench.c)
target_link_libraries(bench_fixed PRIVATE vertex_units)
