add_library(executor_support STATIC support/compare.c support/guarded.c support/random.c)
target_include_directories(executor_support PUBLIC ${PROJECT_SOURCE_DIR}/vs)
target_link_libraries(executor_support PUBLIC vs)

if(WIN32)
  return()
endif()

foreach(name accuracy agreement instructions)
  add_unit_test(executor_${name} ${name}.c support/shader.c)
  target_link_libraries(executor_${name} PRIVATE executor_support)
endforeach()
