if(WIN32 OR CMAKE_SIZEOF_VOID_P EQUAL 4 OR D3D8SW_FUZZERS)
  return()
endif()

add_executable(bench_executor bench.c workload.c)
target_include_directories(bench_executor PRIVATE ${PROJECT_SOURCE_DIR}/vs)
target_link_libraries(bench_executor PRIVATE vs m)

# The peer in each tuning: one or two blocks at a time, with rsq estimated or divided out.
foreach(tuning RANGE 3)
  math(EXPR blocks "1 + ${tuning} / 2")
  math(EXPR estimates "${tuning} % 2")
  add_library(bench_peer_${tuning} OBJECT peer.c)
  target_compile_options(bench_peer_${tuning} PRIVATE -O3 -mavx2 -mfma -mtune=native)
  target_compile_definitions(bench_peer_${tuning}
    PRIVATE PEER_TUNING=peer_tuning_${tuning} PEER_BLOCKS=${blocks} PEER_ESTIMATES=${estimates})
  target_link_libraries(bench_executor PRIVATE bench_peer_${tuning})
endforeach()
