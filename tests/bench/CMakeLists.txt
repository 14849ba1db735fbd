add_subdirectory(executor)
add_subdirectory(fixed)

if(WIN32)
  add_executable(bench_frames
    frames/crowds.c frames/main.c frames/measure.c frames/scenes.c executor/workload.c)
  target_include_directories(bench_frames PRIVATE . ${PROJECT_SOURCE_DIR}/samples)
  target_link_libraries(bench_frames PRIVATE sample_frame vs)
endif()
