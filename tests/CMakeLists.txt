if(NOT BUILD_TESTING)
  return()
endif()

include_directories(.)

# add_unit_test(<name> <source>...): a cmocka program, which may use the library's own headers.
function(add_unit_test name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/vs)
  target_link_libraries(${name} PRIVATE vs cmocka m)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# add_fuzzer(<name> <seed folder> <source>...): a libFuzzer program, and a short seeded run of it.
function(add_fuzzer name seeds)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/vs)
  target_link_libraries(${name} PRIVATE vs m -fsanitize=fuzzer)
  # New inputs go to the first folder, so the seeds stay as they are.
  set(found ${CMAKE_CURRENT_BINARY_DIR}/${name}.corpus)
  file(MAKE_DIRECTORY ${found})
  add_test(NAME ${name} COMMAND ${name} -seed=1 -runs=20000 -max_total_time=20 -timeout=20
    ${found} ${seeds})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt d3d8/*/CMakeLists.txt vs/*/CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
