if(WIN32)
  return()
endif()

add_executable(bench_executor bench.c layout.c workload.c)
target_include_directories(bench_executor PRIVATE ${PROJECT_SOURCE_DIR}/vs)
target_link_libraries(bench_executor PRIVATE vs m)

# Timing under the sanitizers means nothing, but the linter takes its flags from that build.
if(D3D8SW_FUZZERS)
  set_target_properties(bench_executor PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

include(CheckCCompilerFlag)
check_c_compiler_flag(-mtune=native HAVE_TUNE_NATIVE) # a cross compiler may lack it

# The bits of a tuning's number are the choices that peer_maths.h lists.
foreach(tuning RANGE 7)
  add_library(bench_peer_${tuning} OBJECT peer.c)
  target_compile_options(bench_peer_${tuning} PRIVATE -O3 -mavx2 -mfma
    $<$<BOOL:${HAVE_TUNE_NATIVE}>:-mtune=native>)
  target_compile_definitions(bench_peer_${tuning}
    PRIVATE PEER_TUNING=${tuning} PEER_SHADERS=peer_tuning_${tuning})
  target_link_libraries(bench_executor PRIVATE bench_peer_${tuning})
endforeach()
