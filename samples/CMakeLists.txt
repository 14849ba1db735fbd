if(NOT WIN32)
  return()
endif()

file(GLOB frame_sources CONFIGURE_DEPENDS frame/*.c)
add_library(sample_frame STATIC ${frame_sources})
target_link_libraries(sample_frame PUBLIC d3d8_import d3dx9_43)

add_custom_target(all_samples)
add_dependencies(all_samples d3d8run)

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_d3d8_program(sample_${name} ${source})
  target_link_libraries(sample_${name} PRIVATE sample_frame)
  add_dependencies(all_samples sample_${name})

  add_test(NAME sample_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${name})
  set_tests_properties(sample_${name} PROPERTIES
    LABELS "wine;samples" RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
endforeach()
