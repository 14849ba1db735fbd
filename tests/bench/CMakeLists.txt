add_subdirectory(executor)
add_subdirectory(fixed)

if(WIN32)
  file(GLOB sources CONFIGURE_DEPENDS frames/*.c)
  add_executable(bench_frames ${sources} executor/workload.c)
  target_include_directories(bench_frames PRIVATE . ${PROJECT_SOURCE_DIR}/samples)
  target_link_libraries(bench_frames PRIVATE sample_frame hook vs)
endif()
